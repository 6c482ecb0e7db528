import type { AxiosInstance } from 'axios';
import type { Express, NextFunction, Request, RequestHandler, Response } from 'express';
import type { Server, Socket } from 'socket.io';
import { automocker, takes } from './support.js';

const axios = automocker.getMock<AxiosInstance>('Axios');

takes<AxiosInstance>(axios);
axios.mockResolvedValue({ data: 1 });
axios.get.calledWith('/orders').mockResolvedValue({ data: [] });
axios.interceptors.request.use.mockReturnValue(1);
axios.defaults.baseURL = '/api';
takes<number>((await axios.get<number>('/count')).data);
automocker.stub<AxiosInstance>('Axios', { post: async (url) => ({ data: url }) });
automocker.stub<{ http: AxiosInstance }>('Api', { http: { getUri: () => '/api' } });

// @ts-expect-error a wrong argument
axios.get.calledWith(1);

declare const handler: RequestHandler;
const request = automocker.stub<Request>('Request', { params: { id: '1' }, body: { total: 1 } });
const response = automocker.getMock<Response>('Response');

handler(request, response, automocker.getMock<NextFunction>('Next'));
takes<Express>(automocker.getMock<Express>('App'));
request.get.calledWith('host').mockReturnValue('shop');
request.query = { page: '2' };
request.headers = { authorization: 'Bearer a' };
response.status.calledWith(404).mockReturnValue(response);
response.status(200).json.mockReturnThis();
response.locals.user = 'Ada';

// @ts-expect-error a wrong argument
response.status.calledWith('404');

const server = automocker.getMock<Server>('Server');
const socket = automocker.getMock<Socket>('Socket');

takes<Server>(server);
takes<Socket>(socket);
server.emit.calledWith('placed', 1).mockReturnValue(true);
server.to('staff').emit.mockReturnValue(true);
socket.on.mockReturnThis();

// @ts-expect-error a wrong result
socket.emit.mockReturnValue('sent');
