// A worker that finds where the recipe's scattered objects stand.
import { expose } from 'comlink';
import { assert } from '../../shared/errors.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { findPatch, type PatchRequest } from '../../shared/view/forest/patches.ts';
import { Sites, type Site } from '../../shared/voxels/scatter/sites.ts';

let sites: Sites | undefined;

const siteWorker = {
  start(land: Land): void {
    sites = new Sites(land, new Field(land));
  },
  find(requests: PatchRequest[]): Site[][] {
    return requests.map((request) => {
      assert(sites, 'the worker has been started');
      return findPatch(sites, request);
    });
  },
};

export type SiteWorker = typeof siteWorker;

expose(siteWorker);
