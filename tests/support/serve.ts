import { serveSite } from '../../scripts/site.js';

export default async function serve() {
  const site = await serveSite();
  process.env.SITE_URL = site.url;
  return site.close;
}
