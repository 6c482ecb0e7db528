import { automocker, takes } from './support.js';

const element = automocker.getMock<HTMLElement>('Element');
const page = automocker.getMock<Document>('Document');
const browser = automocker.getMock<Window>('Window');

takes<HTMLElement>(element);
takes<Node>(element);
takes<EventTarget>(element);
takes<Document>(page);
takes<Window>(browser);
automocker.inject<HTMLElement>('Element', element);

element.getAttribute.calledWith('id').mockReturnValue('menu');
element.classList.contains.mockReturnValue(true);
element.querySelector.mockReturnValue(element);
element.textContent = 'Menu';
element.style.color = 'red';
page.createElement.calledWith('div').mockReturnValue(element);
page.getElementById.mockReturnValue(null);
browser.localStorage.getItem.mockReturnValue('dark');

automocker.stub<HTMLElement>('Element', { clientWidth: 80, parentElement: element });
automocker.getSpy<HTMLElement>('Element').focus.mockClear();

// @ts-expect-error a wrong result
element.getAttribute.mockReturnValue(1);
// @ts-expect-error another type
takes<Document>(element);
