// What a file asks of other files, and what it offers them.
export { rawName } from '../lookup/raw-name';
export { readImports } from './read';
export { compareVersions, versionFamily } from './versions';
export { glanceAt, type Glance, type NameFilter } from './glance';
export { readOffer, type ImageRole, type Offer, type Reach } from './offers';
