import 'reflect-metadata';
import { inject, injectable } from 'inversify';

export class Signup {
  constructor(mailer) {
    this.mailer = mailer;
  }

  register(email) {
    return this.mailer.send({ to: email });
  }
}
inject('Mailer')(Signup, undefined, 0);
injectable()(Signup);
