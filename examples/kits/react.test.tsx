/** @jest-environment jsdom */
import { fireEvent, screen } from '@testing-library/react';
import { setupAutoMocker } from 'inversify-automocker';
import { renderWithMocks } from 'inversify-automocker/react';
import { CancelButton, ServicesProvider } from '../shop/cancel-button';
import { OrderService } from '../shop/order-service';

const automocker = setupAutoMocker();

test('a click on the button cancels the order', () => {
  const orders = automocker.getMock(OrderService);
  renderWithMocks(automocker, <CancelButton orderId="A1" />, ServicesProvider);

  fireEvent.click(screen.getByRole('button', { name: 'Cancel order' }));

  expect(orders.cancel).toHaveBeenCalledWith('A1');
});
