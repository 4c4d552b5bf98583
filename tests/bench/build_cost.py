"""What the build of `./dev install` costs."""
import os
import resource
import shutil
import subprocess


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build_seconds(source):
    before = children_seconds()
    subprocess.run(["dpkg-buildpackage", "-b", "-us", "-uc"], cwd=source, check=True,
                   env=os.environ | {"CCACHE_DISABLE": "1"}, capture_output=True)
    return children_seconds() - before


def package_build_seconds(lcd):
    copy = lcd.folder / "lcdd"
    shutil.copytree(lcd.source, copy, symlinks=True, ignore=shutil.ignore_patterns("build", ".git"))
    return min(build_seconds(copy) for _ in range(3))
