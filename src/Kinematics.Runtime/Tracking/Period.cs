using Kinematics.Numerics;

namespace Kinematics.Tracking;

/// <summary>With gears in a linkage, one turn of the input need not bring it back to where it was.</summary>
internal static class Period
{
    public const int MostTurns = 12;

    /// <summary>The turns of the input after which the closures are the same again, or null if that takes more than the most.</summary>
    public static int? Of<T>(T linkage)
        where T : struct, IMechanism<T>
    {
        var shape = T.Info.Shape;
        double[] Closures(int probe, int turns)
        {
            var random = new RandomSequence((ulong)probe);
            double[] rows = new double[shape.Corrected], variables = new double[shape.Variables];
            for (int v = 0; v < variables.Length; v++)
            {
                variables[v] = random.Next() * shape.Unit(v, 0, shape.Size(linkage)) + (v == 0 ? turns * Math.Tau : 0);
            }

            linkage.Correct(variables, rows, 1, VectorWidth.Scalar);
            return rows;
        }

        bool Repeats(int turns) => Enumerable.Range(0, 4).All(probe =>
            Closures(probe, 0).Zip(Closures(probe, turns)).All(pair => pair.First.Equals(pair.Second) || Math.Abs(pair.First - pair.Second) <= 1e-8 * (1 + Math.Abs(pair.First))));
        return shape.Periodic[0] ? 1 : Enumerable.Range(1, MostTurns).Where(Repeats).Select(turns => (int?)turns).FirstOrDefault();
    }
}
