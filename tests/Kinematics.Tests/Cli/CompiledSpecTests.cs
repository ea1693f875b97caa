using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Kinematics.Tasks;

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
    public void The_code_is_freed_after_a_search_and_an_analysis()
    {
        // A context takes several collections to go, and a pool's threads hold their last work for a moment.
        const int mostCollections = 100;
        var (spec, context) = SolveAndDispose();
        for (int k = 0; k < mostCollections && context.IsAlive; k++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(context.IsAlive);
        GC.KeepAlive(spec);
    }

    // In a method of its own, so that none of its locals outlives it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (CompiledSpec Spec, WeakReference Context) SolveAndDispose()
    {
        using var spec = CompiledSpec.Compile(FourBar.Info.Spec);
        return (spec, new WeakReference(spec.Type.Accept(new Solver()), trackResurrection: true));
    }

    private sealed class Solver : IMechanismVisitor<AssemblyLoadContext>
    {
        public AssemblyLoadContext Visit<T>()
            where T : struct, IMechanism<T>
        {
            var task = new FunctionTask
            {
                Target = Target.FromFunction(Math.Log10, first: 1, last: 2),
                InputRange = Math.PI / 3,
                OutputRange = Math.PI / 3,
            };
            Assert.NotEmpty(FunctionSynthesis.Minimax<T>(task));
            var turn = new AnalysisTask { Range = Math.Tau, Steps = 12 };
            Assert.NotEmpty(Analysis.Trace(T.FromDimensions([1, 3.5, 3, 4, 0, 0]), turn));
            return AssemblyLoadContext.GetLoadContext(typeof(T).Assembly)!;
        }
    }
}
