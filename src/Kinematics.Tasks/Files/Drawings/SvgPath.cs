namespace Kinematics.Tasks.Files.Drawings;

/// <summary>The commands of a path, as SVG 1.1 defines them in its section 8.3 and its appendix F.6.</summary>
internal sealed class SvgPath(Drawing drawing, Shape shape, Affine map)
{
    private List<Bezier> segments = [];
    private Point3 start;
    private Point3 pen;

    /// <summary>The last control point of the command before, which S and T reflect.</summary>
    private Point3 handle;

    public void Draw(string data)
    {
        var scanner = new SvgScanner("d", data);
        char command = ' ';
        while (!scanner.IsAtEnd)
        {
            char before = char.ToUpperInvariant(command);
            command = command switch
            {
                ' ' => scanner.OneOf("Mm", "the command M"),
                _ when before == 'Z' || !scanner.IsAtNumber => scanner.OneOf("MmZzLlHhVvCcSsQqTtAa", "a command"),
                'M' => 'L',
                'm' => 'l',
                _ => command,
            };
            Follow(command, before, scanner);
        }

        Lift(isClosed: false);
    }

    public void MoveTo(Point3 point)
    {
        Lift(isClosed: false);
        start = pen = point;
    }

    public void LineTo(Point3 end) => Add(Bezier.Of(pen, end));

    public void ArcTo(Point3 end, double rx, double ry, double degrees = 0, bool isLarge = false, bool rises = true)
    {
        if (rx == 0 || ry == 0 || end == pen)
        {
            LineTo(end);
            return;
        }

        // In these coordinates the ellipse is a unit circle, and the chord's middle is the origin.
        (rx, ry) = (Math.Abs(rx), Math.Abs(ry));
        var half = (Affine.Scaling(1 / rx, 1 / ry) * Affine.Rotation(-degrees)).Turn((end - pen) / 2).Plane;

        // Radii that are too short grow until they span the chord.
        double growth = Math.Max(1, half.Magnitude);
        half /= growth;
        var axes = Affine.Rotation(degrees) * Affine.Scaling(growth * rx, growth * ry);
        double sine = Math.Min(1, half.Magnitude);
        double side = isLarge == rises ? -1 : 1;
        var centre = side * Math.Sqrt(1 - sine * sine) * Complex.ImaginaryOne * half / half.Magnitude;
        double sweep = isLarge ? Math.Tau - 2 * Math.Asin(sine) : 2 * Math.Asin(sine);
        Drawing.Require(double.IsFinite(sweep), "An arc's radii are out of all proportion to its chord.");

        var middle = (pen + end) / 2 + axes.Turn(new Point3(centre.Real, centre.Imaginary));
        Bezier.Arc(middle, axes.X, axes.Y, (-half - centre).Phase, rises ? sweep : -sweep).ForEach(Add);
        pen = end;
    }

    public void Close()
    {
        LineTo(start);
        Lift(isClosed: true);
    }

    /// <summary>Ends the stroke.</summary>
    public void Lift(bool isClosed)
    {
        drawing.Add(shape, segments, isClosed, map);
        segments = [];
    }

    private void Follow(char command, char before, SvgScanner scanner)
    {
        var origin = char.IsLower(command) ? pen : default;
        Point3 Point() => origin + scanner.Point();
        Point3 Reflected(string after) => after.Contains(before) ? pen + (pen - handle) : pen;
        switch (char.ToUpperInvariant(command))
        {
            case 'M':
                MoveTo(Point());
                break;
            case 'Z':
                Close();
                break;
            case 'L':
                LineTo(Point());
                break;
            case 'H':
                LineTo(pen with { X = origin.X + scanner.Number() });
                break;
            case 'V':
                LineTo(pen with { Y = origin.Y + scanner.Number() });
                break;
            case 'C':
                Add(Bezier.Of(pen, Point(), handle = Point(), Point()));
                break;
            case 'S':
                Add(Bezier.Of(pen, Reflected("CS"), handle = Point(), Point()));
                break;
            case 'Q':
                Add(Bezier.Of(pen, handle = Point(), Point()));
                break;
            case 'T':
                Add(Bezier.Of(pen, handle = Reflected("QT"), Point()));
                break;
            default:
                var (rx, ry, degrees) = (scanner.Number(), scanner.Number(), scanner.Number());
                var (isLarge, rises) = (scanner.Flag(), scanner.Flag());
                ArcTo(Point(), rx, ry, degrees, isLarge, rises);
                break;
        }
    }

    private void Add(Bezier segment)
    {
        segments.Add(segment);
        pen = segment.End;

        // Such a stroke is refused anyway, and need not fill the memory first.
        if (segments.Count > InputLimits.DrawingParts)
        {
            drawing.Count(segments.Count);
        }
    }
}
