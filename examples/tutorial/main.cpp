// Runs the code of docs/tutorial.md and docs/recipes.md, and checks that it does what they say.
// Given a folder, it also draws their pictures there. It is one source file because the parts
// share their templates, and so build much sooner together.
#include "checks/lone_guard.hpp"
#include "checks/open_recipes.hpp"
#include "checks/tile_recipes.hpp"
#include "checks/whole_game.hpp"

int main(int argc, char** argv) {
    checks::Report report{.folder = argc > 1 ? argv[1] : nullptr};
    for (const auto check :
         {checks::first_walk, checks::plain_patrol, checks::weighted_patrol, checks::whole_game,
          checks::horde, checks::horde_at_door, checks::move_order, checks::race, checks::docking,
          checks::school, checks::shop}) {
        check(report);
    }
    return report.failures == 0 ? 0 : 1;
}
