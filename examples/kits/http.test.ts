import { AutoMocker } from 'inversify-automocker';
import { injectFetch } from 'inversify-automocker/http';
import { HttpMailer, TYPES } from '../shop';

test('the mailer reports what the mail service answers', async () => {
  await using automocker = new AutoMocker(HttpMailer);
  automocker.stub(TYPES.Config, { mailUrl: 'https://mail.example/send' });
  const http = injectFetch(automocker, TYPES.Fetch).post('https://mail.example/send', 503);

  await expect(automocker.classUnderTest.send('a@shop.example', 'Hello')).rejects.toThrow('503');

  expect(http.callHistory.lastCall()?.options.body).toBe('{"to":"a@shop.example","text":"Hello"}');
});
