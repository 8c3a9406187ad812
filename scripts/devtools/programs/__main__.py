"""Checks real programs from Debian on this driver, beside llvmpipe reporting the same features.

  live     run each program on both, and save the two screens side by side
  record   record each program's GL calls on llvmpipe, with apitrace
  replay   replay the recordings (making missing ones) on both: speed ratio and worst frame
  start    time programs from start to first picture on both (default: freecad and openscad)
  sweep    start every GL screen saver of xscreensaver and rss-glx on both

STIPPLEGL_GL_VERSION=1.5 in the environment has both sides offer that version.
"""
import argparse
import sys
from pathlib import Path

from devtools.machine import BUILD, ROOT
from devtools.programs import live, replay, start, sweep
from devtools.tables import publish

PERFORMANCE_PAGE = ROOT / "docs/performance.md"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/programs", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=["live", "record", "replay", "start", "sweep"])
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="from tests/programs/programs.tsv, or screen savers (default: all)")
    parser.add_argument("--output", type=Path, default=BUILD / "programs",
                        help="folder for traces, pictures and logs (default: BUILD_DIR/programs)")
    parser.add_argument("--patience", type=float, default=1, metavar="FACTOR",
                        help="stretch the time that each program gets, on a slow or busy machine")
    parser.add_argument("--no-glx", action="store_true",
                        help="live: give our side an X server without GLX, as in a bare container")
    parser.add_argument("--only", choices=["stipplegl", "llvmpipe"],
                        help="live: run one side, and pair it with the other's last screen; "
                             "sweep: with stipplegl, run llvmpipe only where we draw nothing")
    parser.add_argument("--rounds", type=int, default=3,
                        help="the fastest replay counts, and the median start")
    parser.add_argument("--no-pictures", action="store_true", help="replay only for speed")
    parser.add_argument("--publish", action="store_true",
                        help="put the table of replay or start in docs/performance.md")
    parser.add_argument("--print-packages", action="store_true",
                        help="only name the Debian packages of the programs")
    options = parser.parse_intermixed_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    if options.action == "start" and not options.names:
        options.names = start.USUAL_PROGRAMS
    return options


def select_programs(names: list[str]) -> list[live.Program]:
    by_name = {program.name: program for program in live.PROGRAMS}
    if unknown := set(names) - by_name.keys():
        raise SystemExit(f"no program named {', '.join(unknown)}; there are {', '.join(by_name)}")
    return [by_name[name] for name in names or by_name]


def needed_packages(options: argparse.Namespace) -> list[str]:
    if options.action == "sweep":
        return list(sweep.OPTIONS_BY_PACKAGE)
    return sorted({name for program in select_programs(options.names) for name in program.packages})


def perform(options: argparse.Namespace, output: Path) -> bool:
    if options.action == "sweep":
        return sweep.sweep(options.names, options.only == "stipplegl", output / "sweep")
    programs = select_programs(options.names)
    if options.action == "live":
        conditions = live.Conditions(options.patience, not options.no_glx, options.only)
        return live.run_live(programs, conditions, output)
    if options.action == "start":
        table = start.compare_starts(programs, options.rounds, options.patience, output)
        if options.publish:
            publish(PERFORMANCE_PAGE, "starts", table.markdown())
        return True

    programs = [program for program in programs if replay.is_possible(program.name)]
    traces = [live.trace_path(program, output) for program in programs]
    recorded = [live.record(program, options.patience, output)
                for program, trace in zip(programs, traces)
                if options.action == "record" or not trace.exists()]
    if options.action == "record" or not all(recorded):
        return all(recorded)
    table, all_agree = replay.compare_traces(traces, options.rounds, not options.no_pictures)
    if options.publish:
        publish(PERFORMANCE_PAGE, "programs", table.markdown())
    return all_agree


def main() -> int:
    options = parse_options()
    if options.print_packages:
        print(*needed_packages(options))
        return 0
    options.output.mkdir(parents=True, exist_ok=True)
    return 0 if perform(options, options.output.resolve()) else 1


if __name__ == "__main__":
    sys.exit(main())
