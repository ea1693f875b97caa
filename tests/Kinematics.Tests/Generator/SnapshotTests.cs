using Kinematics.Generators;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Generator;

/// <summary>These show change. The tests of numbers show truth.</summary>
public class SnapshotTests
{
    private static readonly Dictionary<string, string> Specs = Directory
        .GetFiles(Path.Join(Repository, "specs"), "*.mech", SearchOption.AllDirectories)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllText);

    public static TheoryData<string> BuiltIn => [.. Specs.Keys];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public Task Equations(string name) => Snapshot(Spec.Parse(Specs[name]).Derive(), $"{name}.equations", "txt");

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public Task Generated_code(string name) =>
        Snapshot(Solver.Compile(Specs[name], "Kinematics.Synthesis").Source!, $"{name}.solver", "cs");

    [Theory]
    [InlineData(Notation.Latex)]
    [InlineData(Notation.AngouriMath)]
    [InlineData(Notation.CSharp)]
    public Task Notations(Notation notation) =>
        Snapshot(Spec.Parse(FourBar.Info.Spec).Derive(notation), $"FourBar.{notation}", "txt");

    [Fact]
    public void The_catalogue_holds_every_spec_in_the_folder() =>
        Assert.Equal(
            Directory
                .GetFiles(Path.Join(Repository, "specs"), "*.mech")
                .Select(Path.GetFileNameWithoutExtension)
                .Order(StringComparer.Ordinal),
            Catalogue.Types.Keys
        );

    private static SettingsTask Snapshot(string text, string name, string extension) =>
        Verify(text, extension).UseDirectory("../Snapshots").UseFileName(name).DisableDiff();
}
