import type Stripe from 'stripe';
import { automocker, takes } from './support.js';

declare const customer: Stripe.Response<Stripe.Customer>;
declare const event: Stripe.Event;

const stripe = automocker.getMock<Stripe>('Stripe');

takes<Stripe>(stripe);
stripe.customers.create.calledWith({ email: 'ada@example.com' }).mockResolvedValue(customer);
stripe.customers.retrieve.mockResolvedValue(customer);
stripe.checkout.sessions.create.mockRejectedValue(new Error('Declined'));
stripe.webhooks.constructEvent.mockReturnValue(event);
automocker.stub<Stripe>('Stripe', { customers: { create: async () => customer } });
takes<Stripe.Event>(automocker.getMock<Stripe.Event>('Event'));

// @ts-expect-error a wrong result
stripe.customers.create.mockResolvedValue(event);
