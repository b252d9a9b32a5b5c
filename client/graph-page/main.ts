// The graph page, in the editor's panel and in the file that `beanlens graph --format html` writes.
import { findHost } from './host';
import { Page } from './page';
import './style.css';

new Page(findHost()).mount(document.body);
