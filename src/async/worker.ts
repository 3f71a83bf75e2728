// What the worker of the asynchronous calls runs. The build embeds it as text, with the whole library.
import { initialize, solve } from '../index';
import { prepareThreads } from '../kernels/threads';
import { parentChannel } from '../platform/channel';
import { scratchNaming } from '../platform/scratch-folder';
import type { Reply, Request } from './protocol';
import { Server } from './server';

const post = parentChannel<Request, Reply>((request) => {
  if ('setup' in request) {
    scratchNaming.tagIn = (scratchIn) => {
      post({ scratchIn });
      return request.setup.tag;
    };
  }
  server.receive(request);
});
const server = new Server({ initialize, solve }, post, prepareThreads);
