using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Kinematics.Tasks;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tests.Cli;

public sealed class CompiledSpecTests
{
    private const string Doubler = """
        mechanism Doubler
        dimension ratio: number = 1
        dimension spare: length = 1
        input x: angle
        output y: angle
        close y = ratio*x
        """;

    [Fact]
    public void A_spec_gives_its_type_and_its_warnings_until_it_is_disposed()
    {
        var spec = CompiledSpec.Compile(Doubler, "Mine.mech");

        Assert.Equal("Doubler", spec.Type.Info.Name);
        Assert.Matches(@"^Mine\.mech\(3,\d+\): warning KIN101", Assert.Single(spec.Warnings));
        spec.Dispose();
        Assert.Throws<ObjectDisposedException>(() => spec.Type);
    }

    [Fact]
    public void A_fault_names_the_spec_and_the_line()
    {
        var fault = Assert.Throws<InputException>(() => CompiledSpec.Compile(Doubler + " + slip", "Mine.mech"));

        Assert.StartsWith("Mine.mech(6,", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_code_is_freed_after_a_search()
    {
        var (spec, context) = SolveAndDispose();

        AssertCollected(context);
        GC.KeepAlive(spec);
    }

    [Fact]
    public void The_code_of_a_tasks_spec_is_freed_with_its_result() => AssertCollected(SolveTaskAndDraw());

    private static void AssertCollected(WeakReference context)
    {
        // A context takes several collections to go, and a pool's threads hold their last work for a moment.
        const int mostCollections = 100;
        for (int k = 0; k < mostCollections && context.IsAlive; k++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(context.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference SolveTaskAndDraw()
    {
        using var workspace = new Workspace();
        workspace.Write("Mine.mech", ScotchYoke.Info.Spec + "\n# A copy.");
        string task = workspace.Write("task.toml", "task = 'analysis'\nmechanism = 'Mine.mech'\ndimensions.crank = 1");
        var result = TaskFile.Open(task, new Mechanisms(new SolverCache(null), Assert.Fail)).Solve();
        result.WriteReport(workspace.PathOf("report.html"));
        result.Export(workspace.PathOf("out"));
        return ContextOf(result.Designs[0].Type);
    }

    private static WeakReference ContextOf(MechanismType type) =>
        new(
            AssemblyLoadContext.GetLoadContext(type.GetType().GenericTypeArguments[0].Assembly),
            trackResurrection: true
        );

    // In a method of its own, so that none of its locals outlives it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (CompiledSpec Spec, WeakReference Context) SolveAndDispose()
    {
        using var spec = CompiledSpec.Compile(FourBar.Info.Spec);
        var task = new FunctionTask
        {
            Target = Target.FromFunction(Math.Log10, first: 1, last: 2),
            InputRange = Math.PI / 3,
            OutputRange = Math.PI / 3,
        };
        Assert.NotEmpty(spec.Type.Accept(new Minimax(task)));
        return (spec, ContextOf(spec.Type));
    }

    private sealed class Minimax(FunctionTask task) : IMechanismVisitor<IReadOnlyList<FunctionDesign>>
    {
        public IReadOnlyList<FunctionDesign> Visit<T>()
            where T : struct, IMechanism<T> => FunctionSynthesis.Minimax<T>(task);
    }
}
