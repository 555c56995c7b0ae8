//! The loads that gears and belts put on their shaft. Angles run from +y toward +z.

use crate::beam::Wrench;

/// A spur, helical or straight bevel gear. Lengths are in mm, and angles in rad.
#[derive(Debug, Clone, Copy)]
pub struct Gear {
    /// For a bevel gear, the mean one.
    pub pitch_diameter: f64,
    /// Where its mate touches it.
    pub mesh_angle: f64,
    /// In the plane normal to the teeth.
    pub pressure_angle: f64,
    /// Positive for a right hand.
    pub helix_angle: f64,
    /// Positive if the pitch cone widens toward +x.
    pub cone_angle: f64,
}

impl Gear {
    /// The load on the axis when the gear puts `torque` into the shaft.
    pub fn load(&self, torque: f64) -> Wrench {
        let radius = self.pitch_diameter / 2.0;
        let tangential = torque / radius;
        // The tooth force is normal to the flank: it pushes the gear away from its mate, and
        // along the pitch cone's surface by the slant of the teeth.
        let apart = tangential.abs() * self.pressure_angle.tan() / self.helix_angle.cos();
        let along = -tangential * self.helix_angle.tan();
        let (cone_sin, cone_cos) = self.cone_angle.sin_cos();
        let (axial, outward) =
            (along * cone_cos + apart * cone_sin, along * cone_sin - apart * cone_cos);
        let [y, z] = turned([outward, tangential], self.mesh_angle);
        let [about_y, about_z] = turned([0.0, -radius * axial], self.mesh_angle);
        Wrench { force: [axial, y, z], moment: [torque, about_y, about_z] }
    }
}

/// A pulley or sprocket. Lengths are in mm, and angles in rad.
#[derive(Debug, Clone, Copy)]
pub struct Pulley {
    /// Where the belt runs.
    pub pitch_diameter: f64,
    /// The direction to its mate.
    pub pull_angle: f64,
    /// The slack side's tension over the tight side's, below 1.
    pub slack_ratio: f64,
    /// The angle that the belt wraps.
    pub wrap: f64,
}

impl Pulley {
    /// The load on the axis when the belt puts `torque` into the shaft.
    pub fn load(&self, torque: f64) -> Wrench {
        let difference = 2.0 * torque / self.pitch_diameter;
        let sum = difference.abs() * (1.0 + self.slack_ratio) / (1.0 - self.slack_ratio);
        let (sin, cos) = (self.wrap / 2.0).sin_cos();
        let [y, z] = turned([sum * sin, -difference * cos], self.pull_angle);
        Wrench { force: [0.0, y, z], moment: [torque, 0.0, 0.0] }
    }
}

fn turned([y, z]: [f64; 2], angle: f64) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [y * cos - z * sin, y * sin + z * cos]
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;
    use nalgebra::{Rotation3, Vector3};

    use super::*;

    #[test]
    fn a_helical_tooth_is_pushed_square_to_its_line_and_the_couple_is_that_of_the_force() {
        let (pressure_angle, helix_angle, mesh_angle) =
            (20f64.to_radians(), 30f64.to_radians(), 0.7);
        let gear = Gear {
            pitch_diameter: 100.0,
            mesh_angle,
            pressure_angle,
            helix_angle,
            cone_angle: 0.0,
        };
        let load = gear.load(5e4);
        let (force, turn) =
            (Vector3::from(load.force), Rotation3::from_euler_angles(mesh_angle, 0.0, 0.0));
        let right_handed_tooth = turn * Vector3::new(helix_angle.cos(), 0.0, helix_angle.sin());
        assert_abs_diff_eq!(force.dot(&right_handed_tooth), 0.0, epsilon = 1e-9);
        assert_abs_diff_eq!(
            force.norm(),
            1000.0 / pressure_angle.cos() / helix_angle.cos(),
            epsilon = 1e-9
        );
        let contact = turn * Vector3::new(0.0, 50.0, 0.0);
        assert!(force.dot(&contact) < 0.0);
        assert_abs_diff_eq!(
            (contact.cross(&force) - Vector3::from(load.moment)).norm(),
            0.0,
            epsilon = 1e-6
        );
    }

    #[test]
    fn a_belt_pulls_with_its_two_strands() {
        let wrap = 120f64.to_radians();
        let load =
            Pulley { pitch_diameter: 200.0, pull_angle: 0.0, slack_ratio: 0.2, wrap }.load(8e4);
        // The tight strand (1000 N) leaves on the -z side, 30° off the line of centres.
        assert_abs_diff_eq!(load.force[1], 1200.0 * 0.75f64.sqrt(), epsilon = 1e-9);
        assert_abs_diff_eq!(load.force[2], -1000.0 * 0.5 + 200.0 * 0.5, epsilon = 1e-9);
    }
}
