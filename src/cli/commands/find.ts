import type { Command } from '../arguments';
import { Status } from '../errors';

export const run: Awaited<ReturnType<Command['load']>>['run'] = async () => Status.Error;
