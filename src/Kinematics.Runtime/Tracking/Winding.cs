namespace Kinematics.Tracking;

/// <summary>
/// The whole turns of the angles in <see cref="Shape.Winding"/>. There is no end to them, so the assemblies are
/// enumerated for one choice of turns at a time, and an assembly's number is its place among those plus
/// <see cref="Assemblies.Most"/> times the choice's code.
/// </summary>
internal static class Winding
{
    /// <summary>The bits of an assembly's number that are left for the code.</summary>
    private const int Bits = 23;

    /// <summary>
    /// Turns are cut just past half a turn, where no sketch lies, so that rounding does not choose between two.
    /// </summary>
    private const double Cut = 1e-6;

    /// <summary>A digit for each angle, in which 0, 1, 2, 3... stand for 0, -1, 1, -2... turns.</summary>
    /// <returns>Null if the turns are too many.</returns>
    public static int? Code(Shape shape, ReadOnlySpan<double> pose)
    {
        int code = 0;
        int bits = DigitBits(shape);
        for (int k = 0; k < shape.Winding.Length; k++)
        {
            double turns = Math.Round((pose[shape.Winding[k]] - Cut) / Math.Tau);
            double digit = turns < 0 ? -2 * turns - 1 : 2 * turns;
            if (!(digit < 1 << bits))
            {
                return null;
            }

            code |= (int)digit << (k * bits);
        }

        return code;
    }

    /// <summary>
    /// Writes the middle of each winding angle's turn, by variable, and leaves the other variables alone.
    /// </summary>
    public static void Middles(Shape shape, int code, Span<double> into)
    {
        int bits = DigitBits(shape);
        for (int k = 0; k < shape.Winding.Length; k++)
        {
            int digit = (code >> (k * bits)) & ((1 << bits) - 1);
            int turns = digit % 2 == 0 ? digit / 2 : -(digit + 1) / 2;
            into[shape.Winding[k]] = Cut + Math.Tau * turns;
        }
    }

    private static int DigitBits(Shape shape) => Bits / Math.Max(1, shape.Winding.Length);
}
