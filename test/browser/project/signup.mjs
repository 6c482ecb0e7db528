import 'reflect-metadata';
import { inject, injectable } from 'inversify';

export class Signup {
  // Reading a default takes the parser, so this tests that it loads.
  constructor(mailer = null) {
    this.mailer = mailer;
  }

  register(email) {
    return this.mailer.send({ to: email });
  }
}
inject('Mailer')(Signup, undefined, 0);
injectable()(Signup);
