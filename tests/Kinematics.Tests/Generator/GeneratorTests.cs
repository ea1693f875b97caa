using System.Globalization;
using Kinematics.Generators;
using Kinematics.Symbolic;
using Microsoft.CodeAnalysis;

namespace Kinematics.Tests.Generator;

public class GeneratorTests
{
    private static readonly SpecFile Good = new("/specs/FourBar.mech", FourBar.Info.Spec);

    [Fact]
    public void A_bad_spec_is_reported_at_its_place_and_does_not_stop_the_others()
    {
        var bad = new SpecFile("/specs/Typo.mech", Rtsr.Info.Spec.Replace("= l\n", "= ll\n", StringComparison.Ordinal));
        var result = Compiler.Driver([bad, Good]).RunGenerators(Compiler.Project()).GetRunResult();

        Assert.Equal(
            "/specs/Typo.mech(21,24): error KIN005: Unknown name 'll'. Did you mean 'l'?",
            Assert.Single(result.Diagnostics).ToString()
        );
        Assert.EndsWith("FourBar.g.cs", Assert.Single(result.GeneratedTrees).FilePath);
    }

    [Fact]
    public void Files_with_one_name_both_compile_but_one_mechanism_name_is_an_error()
    {
        SpecFile Renamed(string folder, string name) =>
            new(
                $"/{folder}/FourBar.mech",
                FourBar.Info.Spec.Replace("mechanism FourBar", $"mechanism {name}", StringComparison.Ordinal)
            );
        var result = Compiler
            .Driver([Good, Renamed("a", "Fourbar"), Renamed("b", "FourBar"), Renamed("c", "Sweep")])
            .RunGenerators(Compiler.Project())
            .GetRunResult();

        Assert.Equal(
            [("KIN017", "/b/FourBar.mech"), ("KIN006", "/c/FourBar.mech")],
            result.Diagnostics.Select(d => (d.Id, d.Location.GetLineSpan().Path))
        );
        Assert.Equal(2, result.GeneratedTrees.Length);
    }

    [Fact]
    public void A_spec_marked_internal_gives_an_internal_struct() =>
        Assert.Equal(
            (true, true, false),
            (typeof(FourBar).IsPublic, typeof(RrDyad).IsPublic, typeof(Midnormals).IsPublic)
        );

    [Fact]
    public void Only_a_changed_spec_is_compiled_and_emitted_again()
    {
        var other = new SpecFile("/specs/Rtsr.mech", Rtsr.Info.Spec);
        var driver = Compiler.Driver([Good, other]).RunGenerators(Compiler.Project());
        static IEnumerable<IncrementalStepRunReason> Reasons(GeneratorDriver run, string step) =>
            run.GetRunResult().Results[0].TrackedSteps[step].Select(s => s.Outputs[0].Reason).Order();

        driver = driver
            .AddAdditionalTexts([new SpecFile("/notes.txt", "")])
            .RunGenerators(Compiler.Project("class Unrelated;"));
        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached],
            Reasons(driver, MechanismGenerator.CompileStep)
        );

        driver = driver
            .ReplaceAdditionalText(other, new SpecFile(other.Path, Rtsr.Info.Spec + "# edited"))
            .RunGenerators(Compiler.Project());
        Assert.Equal(
            [IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached],
            Reasons(driver, MechanismGenerator.CompileStep)
        );
        Assert.Equal(
            [IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached],
            Reasons(driver, WellKnownGeneratorOutputs.SourceOutput)
        );
    }

    [Theory]
    [InlineData("edit C#")]
    [InlineData("edit another file")]
    [InlineData("edit another spec")]
    [InlineData("add another spec")]
    [InlineData("remove another spec")]
    public void A_spec_is_not_read_compiled_or_emitted_again_after_an_unrelated_change(string change)
    {
        SpecFile watched = new("/specs/Kepler.mech", Kepler.Info.Spec),
            other = new("/specs/Cylinder.mech", Cylinder.Info.Spec),
            notes = new("/notes.txt", "");
        var project = Compiler.Project("class Before;");
        var before = Compiler.Driver([watched, notes, other]).RunGenerators(project);
        var after = change switch
        {
            "edit C#" => before.RunGenerators(Compiler.Project("class After;")),
            "edit another file" => before
                .ReplaceAdditionalText(notes, new SpecFile(notes.Path, "edited"))
                .RunGenerators(project),
            "edit another spec" => before
                .ReplaceAdditionalText(other, new SpecFile(other.Path, Notch.Info.Spec))
                .RunGenerators(project),
            "add another spec" => before
                .AddAdditionalTexts([new SpecFile("/specs/Notch.mech", Notch.Info.Spec)])
                .RunGenerators(project),
            _ => before.RemoveAdditionalTexts([other]).RunGenerators(project),
        };

        var steps = after.GetRunResult().Results[0].TrackedSteps;
        Assert.Equal(1, watched.Reads);
        foreach (string name in new[] { MechanismGenerator.CompileStep, WellKnownGeneratorOutputs.SourceOutput })
        {
            var worked = steps[name]
                .SelectMany(step => step.Outputs)
                .Where(output => output.Reason != IncrementalStepRunReason.Cached);
            Assert.Equal(IncrementalStepRunReason.Cached, steps[name][0].Outputs[0].Reason);
            Assert.Equal(change.EndsWith("spec", StringComparison.Ordinal) ? 1 : 0, worked.Count());
        }
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_output_is_the_same_in_every_culture(string culture)
    {
        static string Everything() =>
            string.Concat(
                new[] { @class.Info.Spec, Rssr.Info.Spec, Kepler.Info.Spec }.Select(text =>
                    Solver.Compile(text, "Acme").Source
                    + string.Concat(Enum.GetValues<Notation>().Select(Spec.Parse(text).Derive))
                )
            );

        var usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string expected = Everything();
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, Everything());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData("", "class")]
    [InlineData("my-app.2d.event", "my_app._2d.event.class")]
    public void Awkward_names_compile_without_a_warning(string rootNamespace, string typeName)
    {
        string Named(string name) =>
            Kepler.Info.Spec.Replace("mechanism Kepler", $"mechanism {name}", StringComparison.Ordinal);
        string[] texts =
        [
            @class.Info.Spec,
            Series.Info.Spec,
            Named("Math"),
            Named("Linkage"),
            Named("Kernel"),
            Named("Jet"),
            Named("Eccentricity"),
            Named("Vector256"),
        ];

        Assert.NotNull(
            Compiler.Build(texts.Select((text, k) => new SpecFile($"/{k}.mech", text)), rootNamespace).GetType(typeName)
        );
    }

    [Theory]
    [InlineData("Tree")]
    [InlineData("Emission")]
    public void The_tree_and_its_builders_do_not_use_the_printer_of_a_language(string folder) =>
        Assert.All(Directory.GetFiles(Path.Join(Repository, "src/Kinematics.Generators", folder)), path =>
            Assert.DoesNotContain("CSharp", File.ReadAllText(path))
        );

    [Fact]
    public void Keywords_work_as_names()
    {
        var linkage = new @class(
            @double: 1,
            @this: 4,
            count: 3,
            Count: 2.5,
            sweep: 1,
            Sin: 1,
            t1: 1,
            θ: 1,
            _: 1,
            @await: 1,
            i: 1,
            linkage: 0
        );

        SameDirection(ByHand.FourBar(1, 3.5, 3, 4, 0.8, 0), linkage.Solve(0.8), 1e-13);
        Assert.Contains("</code> */ \"quoted\" \\ & <b>", @class.Info.Spec);
    }

    [Fact]
    public void A_struct_without_arguments_has_the_defaults() => Assert.Equal(0.5, new Kepler().Eccentricity);

    [Fact]
    public void The_four_bar_sweep_stays_at_twelve_multiplications_and_hoists_the_rest() =>
        Assert.Contains(
            "For each input: 6 multiply-add, 6 multiply, 1 cos, 1 sin, 1 atan2, 1 sqrt.",
            Solver.Compile(FourBar.Info.Spec, "").Source
        );
}
