// See preset.js.
import './dist/storybook/manager/index.js';
