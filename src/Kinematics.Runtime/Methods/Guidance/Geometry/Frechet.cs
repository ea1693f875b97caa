namespace Kinematics.Guidance;

/// <summary>
/// Whether two polylines can be walked from end to end, each only forwards, by walkers who stay within a leash of
/// each other. The shortest such leash is their Fréchet distance.
/// </summary>
internal static class Frechet
{
    /// <summary>Each line is walked in so many equal steps, and half of one is added to the leash.</summary>
    private const int Steps = 1024;

    /// <summary>Null if they can, and else the length along the first line at which its walker is stopped.</summary>
    [MethodImpl(Hot.Loop)]
    public static double? Impasse(Polyline first, Polyline second, double leash)
    {
        var (own, other) = (first.Evenly(Steps), second.Evenly(Steps));
        leash += Math.Min(leash, (first.Length + second.Length) / (2 * Steps));

        // The steps of the second line at which its walker can be while the first stands at step i.
        bool[] canBe = new bool[Steps + 1];
        canBe[0] = true;
        for (int i = 0; i <= Steps; i++)
        {
            bool couldBeBehind = false;
            bool canBeBehind = false;
            bool goesOn = false;
            for (int j = 0; j <= Steps; j++)
            {
                bool arrives = canBe[j] || couldBeBehind || canBeBehind;
                couldBeBehind = canBe[j];
                canBe[j] = canBeBehind = arrives && Plane.Length(own[i] - other[j]) <= leash;
                goesOn |= canBeBehind;
            }

            if (!goesOn)
            {
                return first.Length * i / Steps;
            }
        }

        return canBe[Steps] ? null : first.Length;
    }
}
