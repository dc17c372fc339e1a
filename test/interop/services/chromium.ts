import { type Browser, chromium } from 'playwright-core';
import { installDebianPackage } from '../../../scripts/debian-packages.mjs';

const DEBIAN_CHROMIUM = '/usr/bin/chromium';

/** Debian's Chromium, or the one that CHROMIUM names. */
export function launchChromium(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? DEBIAN_CHROMIUM;
  if (executablePath === DEBIAN_CHROMIUM) installDebianPackage('chromium', executablePath);
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
