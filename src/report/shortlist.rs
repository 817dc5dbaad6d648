//! A recommended drive in words, for its card and for the terminal.

use super::job::job_sentence;
use crate::catalog::Catalog;
use crate::design::{Design, Duty, Pulley, Role, Stage, StatedMotor, TensionChoice, Wheel};
use crate::font::Weight;
use crate::geometry::Side;
use crate::search::{Arrangement, Found, Pick, Shortlist, usual_motor};
use crate::solver::loaded_stages;
use crate::units::{Quantity, Style};

const GRADES_NAMED: usize = 2;

/// How the first drive is chosen.
pub const RULE: &str = "The first drive is the cheapest among those with the fewest drawbacks. The drawbacks are, from worst \
    to least: too much load on the motor's shaft, serious warnings, pulleys from only one maker, parts \
    made to order, a belt that is far too strong, other warnings, and parts not in stock. The cost index \
    is estimated from old price lists. ≈ marks an assumed price or motor limit.";

/// The job, and what the search added to it.
pub fn brief_words(shortlist: &Shortlist, style: Style) -> String {
    let (job, picks) = (&shortlist.job, shortlist.picks.as_deref().unwrap_or_default());
    let added =
        if shortlist.adds_tensioner { " The shafts are fixed, and a tensioner is added." } else { "" };
    let is_taut = |pick: &Pick| pick.stages.is_none() && pick.choice.tension == TensionChoice::Taut;
    let taut = if !picks.is_empty() && picks.iter().all(is_taut) {
        " The tension is set so that no span goes slack."
    } else {
        ""
    };
    let motor = match usual_motor(job) {
        _ if !job.duty.has_load() => {
            " No load is entered, so the strength of the belts is not checked.".into()
        }
        Some((motor, _)) => {
            format!(
                " No motor is selected, so the shaft load is checked against a typical motor ({}).",
                StatedMotor::Iec(motor).words(style)
            )
        }
        None => String::new(),
    };
    let service = &shortlist.job.service;
    let conditions = match service.c2 {
        Some(c2) => format!("Service factor {}", style.brief(Quantity::Number, c2)),
        None => format!(
            "{} load, {} a day{}",
            service.load.words(),
            style.brief(Quantity::Hours, service.hours_per_day),
            needed_words(shortlist, style).unwrap_or_default()
        ),
    };
    let conditions = if job.duty.has_load() { format!(" {conditions}.") } else { String::new() };
    format!("{}{conditions}{added}{taut}{motor}", job_sentence(&shortlist.job, style))
}

/// The service factor that the drives must reach, which an idler or a peak can make differ among them.
fn needed_words(shortlist: &Shortlist, style: Style) -> Option<String> {
    let factors = || shortlist.picks.iter().flatten().map(|pick| pick.found.needed_factor);
    let [least, most] = [factors().reduce(f64::min)?, factors().reduce(f64::max)?]
        .map(|factor| style.show(Quantity::Number, factor));
    let needed = if least == most { least } else { format!("{least} to {most}") };
    let cause = if shortlist.job.has_peaks() { ". With its starts and stops, this" } else { ", which" };
    Some(format!("{cause} requires a service factor of {needed}"))
}

impl Pick {
    /// One, or those of two stages.
    pub fn belts(&self) -> &[Found] {
        self.stages.as_deref().map_or(std::slice::from_ref(&self.found), |both| both)
    }

    pub fn name(&self) -> String {
        self.belts().iter().map(Found::name_with_maker).collect::<Vec<_>>().join(" + ")
    }

    /// The doubts about its belts' ratings, each once.
    pub fn caveats(&self) -> Vec<String> {
        let mut all: Vec<String> =
            self.belts().iter().filter_map(|belt| belt.product.caveat.clone()).collect();
        all.dedup();
        all
    }

    /// "30 / 48 teeth (⌀76.4 / 122 mm), centres 543.52 mm, out 906 rpm"
    pub fn layout_words(&self, style: Style) -> String {
        let Some((both, Ok(designs))) =
            self.stages.as_ref().map(|both| (both, loaded_stages(&self.design, Catalog::built_in())))
        else {
            return Self::layout_of(&self.design, &self.found, style);
        };
        let words = Stage::BOTH.map(|stage| {
            format!(
                "{}: {}.",
                stage.name(),
                Self::layout_of(&designs[stage as usize], &both[stage as usize], style)
            )
        });
        words.join(" ")
    }

    fn layout_of(design: &Design, found: &Found, style: Style) -> String {
        let teeth = |wheel: usize| design.pulleys[wheel].wheel.teeth();
        let mains = (0..design.pulleys.len()).filter(|&wheel| design.pulleys[wheel].role != Role::Idler);
        let each = |words: &dyn Fn(u32) -> String| {
            mains.clone().filter_map(teeth).map(words).collect::<Vec<_>>().join(" / ")
        };
        let diameter = |teeth| {
            style.significant(style.convert(Quantity::Length, found.product.pitch_diameter_mm(teeth)), 3)
        };
        let (sizes, diameters) = (each(&|teeth| teeth.to_string()), each(&diameter));
        let mut parts = vec![format!("{sizes} teeth (⌀{diameters} {})", style.unit(Quantity::Length))];
        let tensioner = design.proposed_tensioner();
        parts.extend(tensioner.map(|idler| match design.pulleys[idler].wheel {
            Wheel::Toothed(teeth) => format!("tensioner of {teeth} teeth"),
            Wheel::Flat(mm) => format!("roller of {} on the back", style.brief(Quantity::Length, mm)),
        }));
        let others =
            design.pulleys.iter().filter(|pulley| pulley.placed).count() - usize::from(tensioner.is_some());
        parts.extend(
            (others > 0).then(|| format!("{others} more idler{}", if others > 1 { "s" } else { "" })),
        );
        parts.extend(
            design.is_pair().then(|| format!("centres {}", style.show(Quantity::Length, found.centre_mm))),
        );
        let length_mm = found.product.open_ended.then(|| found.product.length_mm(found.belt_teeth));
        parts.extend(length_mm.map(|mm| format!("belt cut to {}", style.brief(Quantity::Length, mm))));
        if let Duty::Rotary(duty) = design.duty {
            let rpm = |teeth: u32| duty.speed_rpm * f64::from(design.driver_teeth()) / f64::from(teeth);
            // A tensioner renumbers the pulleys, so one with no name goes by its order alone.
            let is_only_one = design.with_role(Role::Driven).count() == 1;
            parts.extend(design.with_role(Role::Driven).filter_map(|wheel| {
                let name = design.pulleys[wheel].name.trim();
                let name = if is_only_one || name.is_empty() {
                    "output".into()
                } else {
                    Weight::Regular.elide(name, 1.0, 12.0)
                };
                Some(format!("{name} {} rpm", style.value(Quantity::Rpm, rpm(teeth(wheel)?))))
            }));
        }
        if let Duty::Linear(duty) = design.duty {
            parts.push(format!("motor at {}", style.show(Quantity::Rpm, found.driver_rpm * duty.gearing())));
        }
        parts.join(", ")
    }

    /// "Route, clockwise: Motor – idler (back) – Shaft A"
    pub fn route_words(&self) -> String {
        let stop = |(wheel, pulley): (usize, &Pulley)| {
            let name = match pulley.role {
                Role::Idler if self.design.moving_wheel() == Some(wheel) => "tensioner".into(),
                Role::Idler => "idler".into(),
                _ => Weight::Regular.elide(&self.design.shaft_name(wheel), 1.0, 12.0),
            };
            if pulley.side == Side::Outside { format!("{name} (back)") } else { name }
        };
        format!(
            "Route, clockwise: {}",
            self.design.pulleys.iter().enumerate().map(stop).collect::<Vec<_>>().join(" – ")
        )
    }

    pub fn also_as_words(&self) -> Option<String> {
        also_as_words(self.also_as.iter(), &self.found)
    }

    /// As [`Self::also_as_words`], but only the first few are named.
    pub fn also_as_briefly(&self) -> Option<String> {
        let named = also_as_words(self.also_as.iter().take(GRADES_NAMED), &self.found)?;
        Some(match self.also_as.len().saturating_sub(GRADES_NAMED) {
            0 => named,
            more => format!("{named}; and {more} more"),
        })
    }
}

/// The other grades that a row of a table stands for.
pub fn also_as_in(arrangement: &Arrangement, drives: &[Found], row: usize) -> Option<String> {
    also_as_words(arrangement.also_as.get(&row)?.iter().map(|&other| &drives[other]), &drives[row])
}

/// "Also as OMEGA HP, OMEGA High Power (rating estimated)": each with the drawbacks that `lead` lacks.
fn also_as_words<'a>(others: impl Iterator<Item = &'a Found>, lead: &Found) -> Option<String> {
    let shared = lead.drawback_words();
    let name = |other: &Found| {
        let name = if other.product.profile.id == lead.product.profile.id && other.product.own.is_none() {
            &other.product.range
        } else {
            &other.product.name
        };
        let mut drawbacks = other.drawback_words();
        drawbacks.retain(|words| !shared.contains(words));
        if drawbacks.is_empty() { name.clone() } else { format!("{name} ({})", drawbacks.join(", ")) }
    };
    others.map(name).reduce(|all, name| format!("{all}; {name}")).map(|names| format!("Also as {names}"))
}
