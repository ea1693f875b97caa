using Kinematics.Generators.Emission;
using static Kinematics.Generators.CSharp.SolverNames;

namespace Kinematics.Generators.CSharp;

/// <summary>Writes a goal's class: its constructor, the layout that the runtime reads, and then its kernels.</summary>
internal sealed class GoalWriter(GoalModel goal)
{
    /// <summary>What the class has beside its constructor.</summary>
    public static readonly string[] Members = ["Described", "Linearize", "Observe"];

    private readonly CodeWriter code = new();
    private readonly GoalKernels kernels = new(goal);
    private readonly GoalSyntax syntax = goal.Syntax;
    private readonly MechanismModel model = goal.Mechanism.Model;

    private string Name => CSharpNames.Escape(syntax.Name.Text);

    public string Write(string rootNamespace, bool isInternal)
    {
        var printer = new KernelPrinter(code, names: null);
        var functions = new KernelBuilder(printer, model.Pool.Budget).Build(kernels);
        code.Header(syntax.Name.Text);
        code.InNamespace(NamespaceOf(rootNamespace), () => WriteClass(isInternal));
        printer.Print(functions);
        return code.ToString();
    }

    private static string List<T>(IEnumerable<T> items) => $"[{items.Listed()}]";

    private static string Truth(bool holds) => holds ? "true" : "false";

    private static string KindOf(Kind kind) => $"global::Kinematics.QuantityKind.{kind}";

    private int Reading(Expr? quantity) => quantity is null ? -1 : kernels.Readings.IndexOf(quantity);

    private string Branches(Branch[] branches) => List(branches.Select(b => $"({Reading(b.Quantity)}, {b.Sign})"));

    private string Ends(Window? window) => $"({Reading(window?.From)}, {Reading(window?.To)})";

    private void WriteClass(bool isInternal)
    {
        code.Summary($"A goal for the {model.Name} linkage.");
        code.Block(
            $"{(isInternal ? "internal" : "public")} sealed partial class {Name} : global::Kinematics.Goal",
            () =>
            {
                code.Write($"private static readonly {Runtime}.GoalLayout Described = new {Runtime}.GoalLayout(");
                code.Write(LayoutCalls().Listed(call => "    " + call, "\n") + ";");
                WriteConstructor();
                WriteKernels();
            }
        );
    }

    private IEnumerable<string> LayoutCalls()
    {
        string names = model.Dimensions.Concat(model.Tracked).Listed(declared => declared.Name, " ");
        var inWindows = model
            .Dimensions.Indices()
            .Where(d =>
                goal.Figures.Exists(figure =>
                    figure.Window is var (from, to)
                    && (from.DependsOn(model.Dimensions[d].Expr) || to.DependsOn(model.Dimensions[d].Expr))
                )
            );
        yield return $"{CodeWriter.Quote(model.Name)}, {CodeWriter.Quote(names)}, parameters: {goal.Parameters.Count},";
        yield return $"readings: {kernels.Readings.Count}, inWindows: {List(inWindows)},";
        yield return $"radians: {List(goal.Radians)}, distances: {List(goal.Distances)})";
        foreach (var stage in kernels.Stages)
        {
            yield return $".Stage(moves: {Truth(stage.Moves)}, {List(stage.Partials.Select(List))})";
        }

        foreach (var tie in goal.Ties)
        {
            yield return $".Tie({model.Dimensions.Exprs().IndexOf(tie.Key)}, {Reading(tie.Value)})";
        }

        foreach (var figure in goal.Figures)
        {
            yield return $".Figure({Runtime}.Reduction.{figure.Reduction}, {Branches(figure.Branches)}, "
                + $"{Ends(figure.Window)}, isPressed: {Truth(kernels.Pressed.Contains(figure))})";
        }

        foreach (var (verb, text, kind, value, bound, branches) in goal.Demands)
        {
            yield return $".Demand(global::Kinematics.Relation.{verb}, {CodeWriter.Quote(text)}, {KindOf(kind)}, "
                + $"{Reading(value)}, {Reading(bound)}, {Branches(branches)})";
        }

        foreach (var (subject, kind, quantity, text, function, value, window, bound) in goal.Mentions)
        {
            yield return $".Mention({CodeWriter.Quote(subject)}, {KindOf(kind)}, {Reading(quantity)}, "
                + $"{CodeWriter.Quote(text)}, \"{function}\", {Reading(value)}, {Ends(window)}, {Reading(bound)})";
        }
    }

    private void WriteConstructor()
    {
        if (syntax.IsOfTask)
        {
            code.Write($"\npublic {Name}(double[] numbers) : base(Described, numbers) {{ }}");
            return;
        }

        // C# wants optional parameters last.
        var parameters = syntax.Givens.OrderBy(given => given.Default is not null).ToList();
        string Parameter(GoalGiven given) =>
            $"double {CSharpNames.Escape(given.Name.Text)}"
            + (given.Default is { } value ? " = " + CSharpNames.Literal(value) : "");
        var givens = syntax.Givens.Select(given => CSharpNames.Escape(given.Name.Text));
        var numbers = givens.Concat(syntax.Numbers.Select(GoalSyntax.ValueOf).Select(CSharpNames.Literal));

        code.Summary("The goal with these values. Angles are radians.");
        foreach (var (name, kind, _) in parameters)
        {
            code.Write($"/// <param name=\"{name.Text}\">{DeclarationWriter.Describe(name.Text, kind)}</param>");
        }

        code.Write($"public {Name}({parameters.Listed(Parameter)}) : base(Described, {List(numbers)}) {{ }}");
    }

    private void WriteKernels()
    {
        const string ofPoses = "given, from, into, count, global::Kinematics.VectorWidth.Widest";
        string Call(GoalStage stage, int k) =>
            $"case {k}: {Kernel}.{KernelBuilder.StageName(k)}({(stage.Moves ? ofPoses : "given, into")}); break;";

        code.Write("\n/// <inheritdoc/>");
        code.Block(
            $"protected override void Linearize(int stage, {Numbers} given, {Numbers} from, {Room} into, int count)",
            () => code.Block("switch (stage)", kernels.Stages.Select(Call))
        );
        code.Write(
            $"""

            /// <inheritdoc/>
            protected override void Observe({Numbers} given, {Numbers} from, {Room} into) =>
                {Kernel}.Observe(given, from, into);
            """
        );
    }
}
