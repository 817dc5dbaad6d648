//! A recommended drive in words, for its card and for the terminal.

use super::job::job_sentence;
use crate::design::{Duty, Role, TensionChoice, Wheel};
use crate::font::Weight;
use crate::search::{Arrangement, Found, Pick, Shortlist};
use crate::units::{Quantity, Style};

const GRADES_NAMED: usize = 2;

/// The job, and what the search added to it.
pub fn brief_words(shortlist: &Shortlist, style: Style) -> String {
    let added = if shortlist.adds_tensioner { " The shafts stay, and a tensioner takes up." } else { "" };
    let taut = if shortlist.job.tension == TensionChoice::Taut { " Each is tensioned taut." } else { "" };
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
    format!("{} {conditions}.{added}{taut}", job_sentence(&shortlist.job, style))
}

/// The service factor that the drives must reach, which an idler or a peak can make differ among them.
fn needed_words(shortlist: &Shortlist, style: Style) -> Option<String> {
    let factors = || shortlist.picks.iter().flatten().map(|pick| pick.found.needed_factor);
    let [least, most] = [factors().reduce(f64::min)?, factors().reduce(f64::max)?]
        .map(|factor| style.show(Quantity::Number, factor));
    let needed = if least == most { least } else { format!("{least} to {most}") };
    Some(format!(", which needs a service factor of {needed}"))
}

impl Pick {
    /// "30 / 48 teeth, centres 543.52 mm, out 906 rpm"
    pub fn layout_words(&self, style: Style) -> String {
        let (design, found) = (&self.design, &self.found);
        let teeth = |wheel: usize| design.pulleys[wheel].wheel.teeth();
        let mains = (0..design.pulleys.len()).filter(|&wheel| design.pulleys[wheel].role != Role::Idler);
        let sizes: Vec<String> = mains.filter_map(teeth).map(|teeth| teeth.to_string()).collect();
        let mut parts = vec![format!("{} teeth", sizes.join(" / "))];
        parts.extend(design.pulleys.iter().filter(|pulley| pulley.placed).map(|idler| match idler.wheel {
            Wheel::Toothed(teeth) => format!("tensioner of {teeth} teeth"),
            Wheel::Flat(mm) => format!("roller of {} on the back", style.brief(Quantity::Length, mm)),
        }));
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
                    "out".into()
                } else {
                    Weight::Regular.elide(name, 1.0, 12.0)
                };
                Some(format!("{name} {} rpm", style.value(Quantity::Rpm, rpm(teeth(wheel)?))))
            }));
        }
        parts.join(", ")
    }

    /// Each figure's name and value, and how it stands to that of the `first` drive: "+25 %".
    pub fn figures(&self, first: &Found, style: Style) -> [(&'static str, String, String); 4] {
        let figure = |name, quantity, of: fn(&Found) -> Option<f64>| {
            let percent =
                of(&self.found).zip(of(first)).map(|(ours, theirs)| (100.0 * (ours / theirs - 1.0)).round());
            let change = percent.filter(|&percent| percent != 0.0).map_or(String::new(), |percent| {
                format!("{}{} %", if percent > 0.0 { '+' } else { '−' }, percent.abs())
            });
            (name, of(&self.found).map_or("not known".into(), |value| style.show(quantity, value)), change)
        };
        [
            figure("Shaft load", Quantity::Force, |drive| Some(drive.shaft_load_n)),
            figure("Space", Quantity::Volume, |drive| Some(drive.volume_dm3)),
            figure("Mass", Quantity::Mass, |drive| drive.mass_kg),
            figure("Service factor", Quantity::Number, |drive| Some(drive.service_factor)),
        ]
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
