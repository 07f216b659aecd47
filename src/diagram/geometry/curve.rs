//! Cubic curves, and the polylines that approximate them in hit tests.

use emath::{Pos2, Rect, Vec2};
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveNearest, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic(pub [Pos2; 4]);

fn to_kurbo(point: Pos2) -> Point {
    Point::new(point.x.into(), point.y.into())
}

fn from_kurbo(point: Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

impl Cubic {
    fn bezier(&self) -> CubicBez {
        let [a, b, c, d] = self.0.map(to_kurbo);
        CubicBez::new(a, b, c, d)
    }

    pub fn at(&self, t: f32) -> Pos2 {
        from_kurbo(self.bezier().eval(t.into()))
    }

    pub fn reversed(&self) -> Self {
        let [a, b, c, d] = self.0;
        Self([d, c, b, a])
    }

    /// The part after the curve, which starts inside a circle, has left it.
    pub fn leaving(&self, center: Pos2, radius: f32) -> Self {
        let (mut inside, mut outside) = (0.0, 1.0);
        for _ in 0..16 {
            let middle = (inside + outside) / 2.0;
            let is_inside = self.at(middle).distance_sq(center) < radius * radius;
            (inside, outside) = std::hint::select_unpredictable(is_inside, (middle, outside), (inside, middle));
        }
        let rest = self.bezier().subsegment(inside.into()..1.0);
        Self([rest.p0, rest.p1, rest.p2, rest.p3].map(from_kurbo))
    }

    /// How far the control points stray from the chord.
    pub fn bulge(&self) -> f32 {
        let [a, b, c, d] = self.0;
        distance_sq_to_segment(b, a, d).max(distance_sq_to_segment(c, a, d)).sqrt()
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_points(&self.0)
    }

    /// Points after the first, close enough to stay within about `tolerance` of the curve.
    pub fn flattened(&self, tolerance: f32) -> impl Iterator<Item = Pos2> {
        let pieces = (self.bulge() * 1.5 / tolerance).sqrt().ceil().clamp(1.0, 48.0) as usize;
        (1..=pieces).map(move |piece| self.at(piece as f32 / pieces as f32))
    }
}

pub fn distance_sq_to_segment(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    Line::new(to_kurbo(from), to_kurbo(to)).nearest(to_kurbo(point), 0.0).distance_sq as f32
}

fn cross(a: Vec2, b: Vec2) -> f32 {
    a.x * b.y - a.y * b.x
}

fn segments_cross([a, b]: [Pos2; 2], [c, d]: [Pos2; 2]) -> bool {
    (cross(b - a, c - a) > 0.0) != (cross(b - a, d - a) > 0.0)
        && (cross(d - c, a - c) > 0.0) != (cross(d - c, b - c) > 0.0)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    pub points: Vec<Pos2>,
    pub bounds: Rect,
}

impl Polyline {
    pub fn through(points: Vec<Pos2>) -> Self {
        Self { bounds: Rect::from_points(&points), points }
    }

    pub fn of(curves: &[Cubic]) -> Self {
        let mut points = Vec::from_iter(curves.first().map(|curve| curve.0[0]));
        curves.iter().for_each(|curve| points.extend(curve.flattened(1.2)));
        Self::through(points)
    }

    pub fn segments(&self) -> impl Iterator<Item = [Pos2; 2]> {
        self.points.windows(2).map(|pair| [pair[0], pair[1]])
    }

    pub fn ends(&self) -> [Pos2; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn length(&self) -> f32 {
        self.segments().map(|[from, to]| from.distance(to)).sum()
    }

    /// The point at this fraction of the length, and the direction there.
    pub fn at(&self, fraction: f32) -> (Pos2, Vec2) {
        let mut rest = self.length() * fraction;
        for [from, to] in self.segments() {
            let length = from.distance(to);
            if rest <= length && length > 0.0 {
                return (from.lerp(to, rest / length), (to - from) / length);
            }
            rest -= length;
        }
        (self.ends()[1], Vec2::X)
    }

    pub fn is_near(&self, point: Pos2, distance: f32) -> bool {
        self.bounds.expand(distance).contains(point)
            && self.segments().any(|[from, to]| distance_sq_to_segment(point, from, to) < distance * distance)
    }

    pub fn crossings(&self, other: &Self) -> usize {
        if !self.bounds.intersects(other.bounds) {
            return 0;
        }
        let near = self.segments().filter(|&[from, to]| Rect::from_two_pos(from, to).intersects(other.bounds));
        near.map(|own| other.segments().filter(|&theirs| segments_cross(own, theirs)).count()).sum()
    }

    pub fn enters(&self, rect: Rect) -> bool {
        let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()];
        let separates = |from: Pos2, to: Pos2| {
            (1..4).contains(&corners.iter().filter(|&&corner| cross(to - from, corner - from) > 0.0).count())
        };
        self.bounds.intersects(rect)
            && self.segments().any(|[from, to]| Rect::from_two_pos(from, to).intersects(rect) && separates(from, to))
    }
}
