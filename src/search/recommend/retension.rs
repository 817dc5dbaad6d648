//! A tensioner for a drive whose belt product, width and pulleys are already chosen.

use super::tensioner::Site;
use crate::catalog::Catalog;
use crate::design::{TakeUp, TensionChoice};
use crate::project::{Choice, Project};
use crate::search::Found;
use crate::solver::{Placement, Trial, Verdict, solve, try_out};

/// The present drive with the best tensioner that passes, and the belt's length for it. That is tried only where nothing
/// takes up, or a tensioner that the designer has not touched.
pub fn with_new_tensioner(project: &Project, catalog: &Catalog) -> Option<Choice> {
    let (design, basis) = (&project.present_design(), project.without_proposed_tensioner());
    if design.axis().is_some() || design.moving_wheel() != design.proposed_tensioner() {
        return None;
    }
    let mut shafts = basis.present_design();
    let drive = solve(design, catalog).drive.filter(|drive| !drive.product.open_ended)?;
    let product = &drive.product;
    (shafts.take_up, shafts.slot_mm) = (Some(TakeUp::Fixed), None);
    if shafts.tension == TensionChoice::Fit {
        shafts.tension = TensionChoice::Taut;
    }
    (shafts.belt.teeth, shafts.belt.width_mm) = (None, Some(drive.width_mm));
    let site = Site::new(&shafts, &try_out(&shafts, product, catalog, Placement::AsEntered).drive, catalog)?;

    let mut passing = Vec::new();
    for length in site.lengths(product) {
        shafts.belt.teeth = Some(length.teeth);
        let designs =
            (0..site.place_count()).filter_map(|index| site.tensioned(index, &shafts, product, catalog));
        for design in designs.filter(|design| design.validate().is_ok()) {
            let Trial { drive, findings } = try_out(&design, product, catalog, Placement::TakenUp);
            if Verdict::of(&drive, &findings) == Verdict::Pass
                && let Some(found) = Found::new(&design, &design.target, &drive, &findings)
            {
                passing.push((found.merit(), design));
            }
        }
    }
    passing.into_iter().min_by_key(|(standing, _)| *standing).map(|(_, design)| basis.choice_from(&design))
}
