import type { Container } from 'inversify';
import { createContext, useContext, type ReactNode } from 'react';
import { OrderService } from './order-service';

const Services = createContext<Container | undefined>(undefined);

export function ServicesProvider(props: { container: Container; children: ReactNode }): ReactNode {
  return <Services value={props.container}>{props.children}</Services>;
}

export function CancelButton({ orderId }: { orderId: string }): ReactNode {
  const orders = useContext(Services)?.get(OrderService);
  return <button onClick={() => orders?.cancel(orderId)}>Cancel order</button>;
}
