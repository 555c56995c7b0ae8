//! Adds a support, a force or a limit at a point that was picked in CAD.

use sagitta_results::{Dimension, Edit, Part, rounded};
use sagitta_study::quantity;
use sagitta_study::table::LOADCASE;
use sagitta_text::{Span, xml};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{TextEdit, Url};

use super::Answer;
use crate::lsp::snapshot::Snapshot;
use crate::lsp::study::{Tag, Tree};

/// Lengths in mm and forces in N are written to this, which hides the noise of a rotated frame.
const RESOLUTION: f64 = 1e-3;
const DIGITS: usize = 9;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    pub uri: Url,
    /// In the export's coordinates, in mm.
    point: [f64; 3],
    /// The first, unless it is named.
    load_case: Option<String>,
    /// The station of the same kind, or the limit on this value, that gives way to the new one.
    replaces: Option<String>,
    station: Station,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Station {
    Support { r#type: Support },
    Force { force: [f64; 3] },
    Limit { quantity: String, max: String },
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Support {
    Pin,
    Clamp,
}

/// A load case, with what `replaces` can name for each kind of station.
#[derive(Serialize)]
pub(crate) struct LoadCase {
    name: String,
    support: Vec<String>,
    force: Vec<String>,
    limit: Vec<String>,
}

pub(crate) fn outline(tree: &Tree) -> Vec<LoadCase> {
    let outlines = load_cases(tree).filter_map(|case| {
        let [support, force, limit] = ["support", "force", "limit"]
            .map(|kind| replaceable(case, kind).map(|(label, _)| label.to_owned()).collect());
        Some(LoadCase { name: case.name()?.to_owned(), support, force, limit })
    });
    outlines.collect()
}

fn load_cases(tree: &Tree) -> impl Iterator<Item = Tag<'_>> {
    tree.tags().filter(|tag| tag.depth == 1 && tag.spec.name == LOADCASE.name)
}

fn replaceable<'a>(load_case: Tag<'a>, kind: &str) -> impl Iterator<Item = (&'a str, Tag<'a>)> {
    let of_kind = load_case.children().filter(move |tag| tag.spec.name == kind);
    of_kind.filter_map(|tag| Some((tag.name().or(tag.element.value("of"))?, tag)))
}

/// The edit that adds the station. Its text is ASCII, and so suits a file in any encoding.
pub(crate) fn add(study: &Snapshot, params: &Params) -> Answer<TextEdit> {
    let part = study.report.part.as_ref().ok_or("the study's part could not be read")?;
    let tree = Tree::of(study).ok_or("only a study has stations")?;
    let wanted = params.load_case.as_deref().filter(|name| !name.is_empty());
    let load_case = load_cases(&tree)
        .find(|tag| wanted.is_none() || tag.name() == wanted)
        .ok_or("the study has no such <loadcase>")?;

    let from_origin = std::array::from_fn(|k| params.point[k] - part.origin[k]);
    let [x, ..] = in_frame(part, from_origin);
    if !(-RESOLUTION..=part.length + RESOLUTION).contains(&x) {
        return Err("that point lies beyond an end of the part".to_owned());
    }
    let at = match x {
        ..RESOLUTION => "start".to_owned(),
        _ if x > part.length - RESOLUTION => "end".to_owned(),
        _ => number(x),
    };

    let mut rivals = replaceable(load_case, params.station.kind());
    let old = params.replaces.as_deref().map(|wanted| {
        let found = rivals.find(|(label, _)| *label == wanted).map(|(_, tag)| tag);
        found.ok_or_else(|| format!("the load case has no `{wanted}` any more"))
    });
    let old = old.transpose()?;
    // It takes over the name, so that limits on the old station hold for the new.
    let name =
        |stem: &str| old.and_then(Tag::name).map_or_else(|| fresh_name(load_case, stem), ascii);
    let lines = params.station.lines(part, &at, name)?;
    let edit = match old {
        Some(old) => Edit { span: old.element.span, text: lines.join(&new_line(&study.text, old)) },
        None => appended(&study.text, load_case, &lines).ok_or("that <loadcase> has no end tag")?,
    };
    Ok(study.places().edit(&edit))
}

impl Station {
    fn kind(&self) -> &'static str {
        match self {
            Self::Support { .. } => "support",
            Self::Force { .. } => "force",
            Self::Limit { .. } => "limit",
        }
    }

    fn lines(&self, part: &Part, at: &str, name: impl Fn(&str) -> String) -> Answer<Vec<String>> {
        Ok(match self {
            Self::Support { r#type } => {
                let kind = match r#type {
                    Support::Pin => "pin",
                    Support::Clamp => "clamp",
                };
                vec![format!(r#"<support name="{}" at="{at}" type="{kind}"/>"#, name("support"))]
            }
            Self::Force { force } => {
                let parts = "xyz".chars().zip(in_frame(part, *force));
                let stated = parts.filter(|(_, size)| size.abs() >= RESOLUTION);
                let parts: String =
                    stated.map(|(axis, size)| format!(r#" {axis}="{} N""#, number(size))).collect();
                if parts.is_empty() {
                    return Err("a force cannot be zero".to_owned());
                }
                vec![format!(r#"<force name="{}" at="{at}"{parts}/>"#, name("load"))]
            }
            Self::Limit { quantity, max } => {
                let of = station_dimension(quantity).ok_or(format!("no value is `{quantity}`"))?;
                quantity::read_with_unit(max, of)?;
                let (name, max) = (name("point"), ascii(&max.replace(['µ', 'μ'], "u")));
                vec![
                    format!(r#"<probe name="{name}" at="{at}"/>"#),
                    format!(r#"<limit of="{name}.{quantity}" max="{max}"/>"#),
                ]
            }
        })
    }
}

fn station_dimension(quantity: &str) -> Option<Dimension> {
    Some(LOADCASE.find_child("probe")?.spec.find_value(quantity)?.dimension)
}

fn in_frame(part: &Part, cad: [f64; 3]) -> [f64; 3] {
    part.axes.map(|axis| axis.iter().zip(cad).map(|(along, size)| along * size).sum())
}

fn number(amount: f64) -> String {
    rounded((amount / RESOLUTION).round() * RESOLUTION, DIGITS)
}

fn ascii(text: &str) -> String {
    let written = |c: char| if c.is_ascii() { c.into() } else { format!("&#{};", u32::from(c)) };
    xml::escape(text).chars().map(written).collect()
}

fn fresh_name(load_case: Tag, stem: &str) -> String {
    let taken: Vec<_> = load_case.children().filter_map(Tag::name).collect();
    let mut names = (1..=taken.len() + 1).map(|number| format!("{stem}-{number}"));
    names.find(|name| !taken.contains(&name.as_str())).unwrap_or_default()
}

/// Puts lines last in an element, with the file's own indent and line ends.
fn appended(text: &str, parent: Tag, lines: &[String]) -> Option<Edit> {
    let closing = text[..parent.element.closing_name_span?.start].rfind('<')?;
    let at = text[..closing].trim_end().len();
    let new_line = match parent.children().next_back() {
        Some(sibling) => new_line(text, sibling),
        None => new_line(text, parent) + indent_of(text, parent),
    };
    let text = lines.iter().map(|line| format!("{new_line}{line}")).collect();
    Some(Edit { span: Span::new(at, at), text })
}

/// What starts a line below `tag`, and level with it.
fn new_line(text: &str, tag: Tag) -> String {
    format!("{}{}", if text.contains("\r\n") { "\r\n" } else { "\n" }, indent_of(text, tag))
}

fn indent_of<'a>(text: &'a str, tag: Tag) -> &'a str {
    let before = &text[..tag.element.tag.start];
    &before[before.trim_end_matches([' ', '\t']).len()..]
}
