import { launch } from '../../api/launch.js';
import { SHOW_PROGRESS } from '../../common/config/cli.js';
import { UI_ENABLED } from '../../common/config/ui.js';
import { printNotice } from '../output.js';
import { type Assignment, type LaunchFlags, launchSettings } from './flags.js';

interface Application {
  readonly name: string;
  /** Whether the web UI is on when no setting says. */
  readonly hasUi: boolean;
}

/** Makes each session that this process creates start with the command's settings, and with its progress bar. */
export async function prepareSessions(flags: LaunchFlags, { name, hasUi }: Application): Promise<void> {
  const defaults: Assignment[] = [['spark.app.name', name]];
  if (hasUi) defaults.push([UI_ENABLED.key, 'true']);
  launch.settings = await launchSettings(flags, defaults);
  const hasScreen = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const bars = hasScreen ? await import('../terminal/progress-bar.js') : undefined;
  launch.onSession = (backend) => {
    if (bars && SHOW_PROGRESS.get(backend.configuration.current)) backend.watchProgress(bars.progressBar());
    void backend.uiWebUrl().then((url) => url && printNotice(`Web UI: ${url}`));
  };
}
