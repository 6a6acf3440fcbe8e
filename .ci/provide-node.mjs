// Runs after each `npm install`, so that every script works from then on.
import { provideNode } from './tools.mjs';

if (!provideNode()) process.exit(1);
