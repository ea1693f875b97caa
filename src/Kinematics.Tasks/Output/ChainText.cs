using Kinematics.Synthesis;

namespace Kinematics.Tasks.Output;

/// <summary>A chain as users read it, with its links numbered from 1.</summary>
internal static class ChainText
{
    public static string Numbers(IEnumerable<int> links) => string.Join(' ', links.Select(link => link + 1));

    public static string Joints(Chain chain) =>
        string.Join(' ', chain.Joints.Select(joint => $"{joint.First + 1}-{joint.Second + 1}"));

    public static void WriteJoints(JsonFields json, Chain chain) =>
        json.Rows("joints", chain.Joints.Select(joint => new double[] { joint.First + 1, joint.Second + 1 }));
}
