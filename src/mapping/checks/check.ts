import type { Scenario } from '../runs/effect';
import type { Runs } from '../runs/runs';
import type { Steps } from '../runs/steps';

/** Looks for one sort of fault. Each field has been changed once before any check is asked. */
export interface MapperCheck<Finding> {
  /** It is made only with the option `thorough`. */
  readonly isThorough?: true;
  /** Tries further values in one scenario, where there would otherwise be a finding. */
  readonly tryValues?: (runs: Runs, scenario: Scenario) => Steps<void>;
  /** Likewise, with several fields changed at once. It comes after every check's `tryValues`. */
  readonly tryContexts?: (runs: Runs, scenario: Scenario) => Steps<void>;
  /** Any other runs that it needs. It comes after all scenarios have had the two above. */
  readonly tryLast?: (runs: Runs) => Steps<void>;
  readonly find: (runs: Runs) => Finding[];
  /** Lets one finding stand for several, once `skip` has had its say on each. */
  merge?(findings: readonly Finding[]): Finding[];
}
