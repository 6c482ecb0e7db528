import { GetObjectCommand, type S3, type S3Client } from '@aws-sdk/client-s3';
import { automocker, takes } from './support.js';

const client = automocker.getMock<S3Client>('Client');
const s3 = automocker.getMock<S3>('S3');
const file = { Bucket: 'orders', Key: 'A1' };

takes<S3Client>(client);
takes<S3Client>(s3);
client.send.mockResolvedValue({ $metadata: {}, ETag: 'a' });
client.send.mockRejectedValue(new Error('Denied'));
client.send.calledWith(new GetObjectCommand(file)).mockResolvedValue({ $metadata: {} });
s3.getObject.calledWith(file).mockResolvedValue({ $metadata: {} });
automocker.stub<S3Client>('Client', { send: async () => ({ $metadata: {} }) });
automocker.getSpy<S3Client>('Client').destroy.mockClear();

// @ts-expect-error the result of no overload
client.send.mockResolvedValue('file');
// @ts-expect-error a wrong argument
s3.getObject.calledWith({ Bucket: 1, Key: 'A1' });
