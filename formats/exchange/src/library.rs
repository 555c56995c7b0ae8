//! Other programs' libraries: FEM-Design's sections and Ansys's materials.

mod matml;
mod struxml;

use sagitta_shape::Outline;
use sagitta_text::xml::Element;

/// An isotropic material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elastic {
    /// Young's modulus, in MPa.
    pub modulus: f64,
    /// Poisson's ratio, if it is stated.
    pub poisson: Option<f64>,
    /// In t/mm³, if it is stated.
    pub density: Option<f64>,
}

/// One named thing of a library. An entry that cannot be used does not spoil the others.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<T> {
    /// As the library spells it.
    pub name: String,
    /// The thing, or why it cannot be used.
    pub value: Result<T, Unusable>,
}

/// Why an entry cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Unusable {
    /// Follows the entry's name in a sentence: "is orthotropic".
    pub reason: String,
    /// The tag at fault.
    pub span: sagitta_text::Span,
}

/// What a library holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    /// In the order of the file.
    pub sections: Vec<Entry<Outline>>,
    /// In the order of the file.
    pub materials: Vec<Entry<Elastic>>,
}

impl Library {
    /// Reads a FEM-Design database or Ansys engineering data. Any other XML gives `None`.
    pub fn from_foreign(root: &Element) -> Option<Self> {
        if root.is("database") {
            Some(Self { sections: struxml::sections(root), ..Self::default() })
        } else {
            let document = root.descendants().find(|element| element.is("MatML_Doc"))?;
            Some(Self { materials: matml::materials(document), ..Self::default() })
        }
    }
}

impl Elastic {
    /// Refuses figures that a study could not state, with a reason that follows the material's name.
    pub(crate) fn checked(self) -> Result<Self, String> {
        let fault = match self {
            Self { modulus, .. } if !(modulus > 0.0 && modulus.is_normal()) => "a modulus above 0",
            Self { poisson: Some(poisson), .. } if !(0.0..=0.49).contains(&poisson) => {
                "a Poisson's ratio from 0 to 0.49"
            }
            Self { density: Some(density), .. } if !(density >= 0.0 && density.is_finite()) => {
                "a density that is not negative"
            }
            _ => return Ok(self),
        };
        Err(format!("needs {fault}"))
    }
}

impl Unusable {
    fn at(element: &Element, reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), span: element.tag }
    }
}

fn number(element: &Element, text: &str) -> Result<f64, Unusable> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| Unusable::at(element, format!("has `{text}` where a number belongs")))
}
