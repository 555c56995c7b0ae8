//! The reference page, in Markdown.

use sagitta_results::Dimension::{Density, Stress};
use sagitta_results::Units;

use super::{Labels, rows};
use crate::MATERIALS;
use crate::spec::{AttributeSpec, Child, ElementSpec, Presence, ValueSpec};

const HEAD: &str = "# Reference

<!-- Generated from formats/study/src/table by `SAGITTA_REGENERATE=1 cargo test`. -->

Every element, attribute and value. [Studies](studies.md) explains numbers, positions and names.
The unit of a value is the one that it has in JSON.
";

/// The page for the kinds of file whose roots are given.
pub fn reference(roots: &[&'static ElementSpec]) -> String {
    let mut all: Vec<(&ElementSpec, Vec<&str>)> = Vec::new();
    for (spec, mut parents) in roots.iter().flat_map(|root| rows(root)) {
        match all.iter_mut().find(|(known, _)| *known == spec) {
            Some((_, known)) => {
                parents.retain(|parent| !known.contains(parent));
                known.extend(parents);
            }
            None => all.push((spec, parents)),
        }
    }
    let mut page =
        Page { labels: Labels(all.iter().map(|row| row.0).collect()), listed: Vec::new() };
    let sections: Vec<String> =
        all.iter().map(|(spec, parents)| page.section(spec, parents)).collect();
    format!("{HEAD}{}{}", sections.concat(), materials())
}

struct Page {
    labels: Labels,
    /// The groups of values that stand on the page already, and under which element.
    listed: Vec<(&'static [ValueSpec], &'static ElementSpec)>,
}

impl Page {
    fn section(&mut self, spec: &'static ElementSpec, parents: &[&str]) -> String {
        let level = if parents.is_empty() { "##" } else { "###" };
        let mut text = format!("\n{level} `<{}>`\n\n{}", spec.name, spec.help);
        if !parents.is_empty() {
            text += &format!(" It stands in `<{}>`.", parents.join(">`, `<"));
        }
        if !spec.needs_any.is_empty() {
            text += &format!(" It needs `{}`.", spec.needs_any.join("` or `"));
        }
        text += "\n";
        if !spec.children.is_empty() {
            let children: Vec<String> =
                spec.children.iter().map(|child| self.child(child)).collect();
            text += &format!("\nIt holds {}.\n", children.join(", "));
        }
        text += &table(
            "Attribute | Takes | If left out | Meaning",
            spec.attributes.iter().map(attribute),
        );
        for &group in spec.values {
            match self.listed.iter().find(|(known, _)| *known == group) {
                Some((_, owner)) => {
                    let first = group.first().map_or("", |value| value.name);
                    text += &format!(
                        "\nIt has `{first}` and the values beside it under {}.\n",
                        self.link(owner)
                    );
                }
                None => {
                    let row = |value: &ValueSpec| {
                        let unit = value.dimension.unit().symbol.replace('*', "\\*");
                        format!("`{}` | {unit} | {}", value.name, cell(value.help))
                    };
                    text += &table("Value | Unit | Meaning", group.iter().map(row));
                    self.listed.push((group, spec));
                }
            }
        }
        text
    }

    fn child(&self, child: &Child) -> String {
        let count = match (child.required, child.repeats) {
            (true, true) => " (one or more)",
            (true, false) => " (one)",
            (false, false) => " (one at most)",
            (false, true) => "",
        };
        format!("{}{count}", self.link(child.spec))
    }

    fn link(&self, spec: &ElementSpec) -> String {
        format!("[`<{}>`](#{})", spec.name, self.labels.of(spec))
    }
}

fn attribute(spec: &AttributeSpec) -> String {
    let absent = match spec.presence {
        Presence::Required => "an error".to_owned(),
        Presence::Optional => String::new(),
        Presence::Default(text) => format!("`{text}`"),
    };
    format!("`{}` | {} | {absent} | {}", spec.name, spec.kind.describe(), cell(spec.help))
}

fn materials() -> String {
    let rows = MATERIALS.iter().map(|row| {
        let show = |amount, dimension| Units::Metric.show(amount, dimension);
        let strength = row.yield_strength.map(|mpa| show(mpa, Stress)).unwrap_or_default();
        let (modulus, density) = (show(row.modulus, Stress), show(row.density, Density));
        format!("`{}` | {modulus} | {} | {density} | {strength}", row.name, row.poisson)
    });
    let advice = "Typical figures at room temperature, with the yield strength of bar of about 40 mm \
                  (42CrMo4 quenched and tempered). State your supplier's where they matter.";
    format!(
        "\n## Built-in materials\n\n{advice}\n{}",
        table("Name | Modulus | Poisson | Density | Yield", rows)
    )
}

fn cell(text: &str) -> String {
    text.replace('|', "\\|").replace('\n', " ")
}

fn table(head: &str, rows: impl Iterator<Item = String>) -> String {
    let body: String = rows.map(|row| format!("| {row} |\n")).collect();
    let rule = "---|".repeat(head.split('|').count());
    if body.is_empty() { body } else { format!("\n| {head} |\n|{rule}\n{body}") }
}
