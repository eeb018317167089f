//! Places boxes, and routes the arrows between them.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// The width that a picture without arrows fills.
const WIDTH: f64 = 940.0;

/// The space around the picture, which also holds the boxes' loops.
const MARGIN: f64 = 22.0;

/// The space that a box keeps free in its layer, and between layers.
const GAP: Point = Point { x: 30.0, y: 52.0 };

#[derive(Default)]
pub struct Layout {
    /// Each box's top left corner.
    pub corners: Vec<Point>,
    pub arrows: Vec<Curve>,
}

pub struct Curve {
    /// A start, two control points and an end, then a control point and an end for each further piece.
    pub points: Vec<Point>,
    /// Whether it points at its start.
    pub reversed: bool,
}

impl Layout {
    /// Layers from the top down. No edge may be a loop.
    pub fn layered(sizes: &[Point], edges: &[(usize, usize)]) -> Self {
        let mut graph = VisualGraph::new(Orientation::TopToBottom);
        let add = |&size: &Point| {
            let (shape, style) = (ShapeKind::new_box(""), StyleAttr::simple());
            let mut element = Element::create(shape, style, Orientation::TopToBottom, size);
            element.pos = Position::new(Point::zero(), size, Point::zero(), GAP);
            graph.add_node(element)
        };
        let handles: Vec<_> = sizes.iter().map(add).collect();
        for &(from, to) in edges {
            graph.add_edge(Arrow::simple(""), handles[from], handles[to]);
        }
        let mut layout = Layout::default();
        graph.do_it(false, false, false, &mut layout);
        layout.corners = handles.iter().map(|&it| graph.pos(it).bbox(false).0).collect();
        layout
    }

    /// Rows of boxes, with no arrows.
    pub fn rows(sizes: &[Point]) -> Self {
        let (mut next, mut height) = (Point::zero(), 0.0_f64);
        let place = |size: &Point| {
            if next.x > 0.0 && next.x + size.x > WIDTH {
                (next, height) = (Point::new(0.0, next.y + height + MARGIN), 0.0);
            }
            let corner = next;
            (next.x, height) = (next.x + size.x + MARGIN, height.max(size.y));
            corner
        };
        Layout { corners: sizes.iter().map(place).collect(), arrows: Vec::new() }
    }

    /// The top left corner and the size of the picture.
    pub fn frame(&self, sizes: &[Point]) -> (Point, Point) {
        let boxes = self.corners.iter().zip(sizes).flat_map(|(it, &size)| [*it, it.add(size)]);
        let points = boxes.chain(self.arrows.iter().flat_map(|it| it.points.iter().copied()));
        let (mut low, mut high) = (Point::splat(f64::MAX), Point::splat(f64::MIN));
        for point in points {
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        (low.sub(Point::splat(MARGIN)), high.sub(low).add(Point::splat(2.0 * MARGIN)))
    }
}

/// Keeps the arrows. The page draws the boxes itself.
impl RenderBackend for Layout {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (reversed, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let points = path.iter().flat_map(|&(first, second)| [first, second]).collect();
        self.arrows.push(Curve { points, reversed });
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
