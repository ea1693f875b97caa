namespace Kinematics.Tasks.Output;

/// <summary>A chain as users read it, with its links numbered from 1.</summary>
internal static class ChainText
{
    public static int[] Numbered(IEnumerable<int> links) => [.. links.Select(link => link + 1)];

    public static int[][] Joints(Chain chain) =>
        [.. chain.Joints.Select(joint => Numbered([joint.First, joint.Second]))];

    public static string Show(int[] links) => string.Join(' ', links);

    public static string Show(int[][] joints) => string.Join(' ', joints.Select(joint => string.Join('-', joint)));

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
