"""Draws and animates everything in assets/. Run as `python3 tools/art [FOLDER]`; it needs Pillow."""

import argparse
from pathlib import Path

import fox
import fox_images
import horse
import humanoid
import jsontext
import monster
import outdoors
import props
import scenery
import wardrobe
from picture import Folder
from spriter import Project


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/art", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).resolve().parents[2] / "assets")
    folder = Folder(parser.parse_args().folder, {})
    for module in (wardrobe, monster, horse, fox_images, scenery, outdoors, props):
        module.save_images(folder)
    (folder.root / "fox.json").write_text(jsontext.dumps(fox.document(folder.canvases), sort_keys=False) + "\n")
    project = Project(folder.canvases).document([humanoid.entity(), monster.entity(), horse.entity()])
    (folder.root / "raiders.scon").write_text(jsontext.dumps(project, sort_keys=True) + "\n")


if __name__ == "__main__":
    main()
