// The script of a page whose game is flat.
import { startPage } from '../page.ts';

void startPage();
