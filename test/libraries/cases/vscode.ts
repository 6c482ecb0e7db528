import type * as vscode from 'vscode';
import { automocker, takes } from './support.js';

const context = automocker.getMock<vscode.ExtensionContext>('Context');
const editor = automocker.getMock<vscode.TextEditor>('Editor');
const api = automocker.getMock<typeof vscode>('Api');

takes<vscode.ExtensionContext>(context);
takes<vscode.TextEditor>(editor);
takes<typeof vscode>(api);
context.globalState.get.calledWith('theme').mockReturnValue('dark');
context.secrets.get.mockResolvedValue('token');
editor.document.getText.mockReturnValue('text');
api.window.showInformationMessage.calledWith('Saved', 'OK').mockResolvedValue('OK');
api.workspace.getConfiguration('shop').get.mockReturnValue(1);
automocker.stub<vscode.ExtensionContext>('Context', { subscriptions: [], extensionPath: '/' });

// @ts-expect-error a wrong result
editor.document.getText.mockReturnValue(1);
