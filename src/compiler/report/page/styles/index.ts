import base from './base.css';
import card from './card.css';
import drawing from './drawing.css';
import overview from './overview.css';
import sidebar from './sidebar.css';
import source from './source.css';
import toolbar from './toolbar.css';

export const STYLES = [base, toolbar, sidebar, overview, source, card, drawing].join('\n');
