import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { parentPort } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { LRUCache } from 'lru-cache';
import type { Frame } from '../lcd/frame';
import { analyse, precedentOf } from './analyse';
import { Queries } from './queries';
import type { Environment } from './request';
import type { HostApi, Job, WorkerApi } from './worker-api';

class Cancelled extends Error {}

const analyses = new Map<number, Queries>();

/** What the host said of the files, by their id. The search for a program asks one question after another, at each key. */
const answersOfFiles = new LRUCache<number, Map<string, unknown>>({ max: 4, memoMethod: () => new Map() });

function environmentOf(id: number, { filesId, cancelled, precedentId, holdMs }: Job): Environment {
  const answers = answersOfFiles.memo(filesId);
  const ask = async <Answer>(question: string, askHost: () => Promise<Answer>): Promise<Answer> => {
    if (answers.has(question)) return answers.get(question) as Answer;
    const answer = await askHost();
    // The host finds no files for an analysis that it has given up.
    if (!Atomics.load(cancelled, 0)) answers.set(question, answer);
    return answer;
  };
  const checkCancelled = (): void => {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
  };
  const before = precedentId === undefined ? undefined : analyses.get(precedentId);
  let forecast: Frame | undefined;
  return {
    files: {
      readText: (path) => ask(`text ${path}`, () => host.readText(id, path)),
      readBytes: (path) => ask(`bytes ${path}`, () => host.readBytes(id, path)),
      list: (folder) => ask(`list ${folder}`, () => host.list(id, folder)),
    },
    loadWasm: (name) => readFile(join(__dirname, name)),
    checkCancelled,
    onFirstScreen: (frame) => void (isDeepStrictEqual(frame, forecast) || host.showFirstScreen(id, frame)),
    precedent: before && precedentOf(before.analysis),
    async onForecast(frame) {
      forecast = frame;
      void host.showFirstScreen(id, frame);
      if (holdMs) await delay(holdMs);
      checkCancelled();
    },
  };
}

const api: WorkerApi = {
  async analyse(id, job) {
    try {
      const queries = new Queries(await analyse(job.request, environmentOf(id, job)));
      analyses.set(id, queries);
      return { summary: queries.summary, view: job.moment && queries.view(job.moment) };
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  },
  query(id, name, parameters) {
    const queries = analyses.get(id) as Record<typeof name, (...parameters: readonly unknown[]) => unknown> | undefined;
    return queries?.[name](...parameters);
  },
  release(id) {
    analyses.delete(id);
  },
};

const host = createBirpc<HostApi, WorkerApi>(api, {
  post: (message) => parentPort?.postMessage(message),
  on: (listener) => parentPort?.on('message', listener),
  eventNames: ['showFirstScreen'],
  timeout: -1,
});
