import { inject, injectable } from 'inversify';
import { TYPES, type Config, type Mailer } from './types';

@injectable()
export class HttpMailer implements Mailer {
  constructor(
    @inject(TYPES.Fetch) private readonly request: typeof fetch,
    @inject(TYPES.Config) private readonly config: Config,
  ) {}

  async send(to: string, text: string): Promise<void> {
    const body = JSON.stringify({ to, text });
    const response = await this.request(this.config.mailUrl, { method: 'POST', body });
    if (!response.ok) throw new Error(`The mail service answered ${response.status}.`);
  }
}
