namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A list of transforms, as an attribute or a style gives it.</summary>
internal static class SvgTransform
{
    public static Affine Parse(string text)
    {
        var whole = Affine.Identity;
        var scanner = new SvgScanner("transform", text is "none" ? "" : text);
        while (!scanner.IsAtEnd)
        {
            string name = scanner.Word();
            scanner.OneOf("(", "a transform such as scale(2)");
            List<double> numbers = [];
            while (scanner.IsAtNumber)
            {
                numbers.Add(scanner.Number());
                Drawing.Require(
                    scanner.Word() is "" or "px" or "deg",
                    "Its 'transform' has a unit other than px or deg."
                );
            }

            scanner.OneOf(")", "a number or ')'");
            whole *= Named(name, numbers);
        }

        return whole;
    }

    private static Affine Named(string name, List<double> numbers) =>
        (name, numbers) switch
        {
            ("matrix", [var a, var b, var c, var d, var e, var f]) => Affine.Matrix(a, b, c, d, e, f),
            ("translate" or "translateX", [var x]) => Affine.Shift(new Point3(x, 0)),
            ("translateY", [var y]) => Affine.Shift(new Point3(0, y)),
            ("translate", [var x, var y]) => Affine.Shift(new Point3(x, y)),
            ("scale", [var both]) => Affine.Scaling(both, both),
            ("scale", [var x, var y]) => Affine.Scaling(x, y),
            ("scaleX", [var x]) => Affine.Scaling(x, 1),
            ("scaleY", [var y]) => Affine.Scaling(1, y),
            ("rotate", [var degrees]) => Affine.Rotation(degrees),
            ("rotate", [var degrees, var x, var y]) => Affine.Shift(new Point3(x, y))
                * Affine.Rotation(degrees)
                * Affine.Shift(new Point3(-x, -y)),
            ("skewX", [var degrees]) => Affine.Matrix(1, 0, double.TanPi(degrees / 180), 1),
            ("skewY", [var degrees]) => Affine.Matrix(1, double.TanPi(degrees / 180), 0, 1),
            _ => throw new InvalidDataException(
                FormattableString.Invariant($"No transform {Drawing.Quoted(name)} takes {numbers.Count} numbers.")
            ),
        };
}
