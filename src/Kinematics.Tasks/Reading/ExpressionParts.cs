using Kinematics.Symbolic;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Reading;

internal sealed record Factor(ExpressionSyntax Node, bool Divides);

/// <summary>The terms, factors and nodes of an expression as it was typed.</summary>
internal static class ExpressionParts
{
    public static bool IsSum(ExpressionSyntax syntax) =>
        syntax is ChainSyntax { Rest: [({ Text: "+" or "-" }, _), ..] };

    public static bool IsProduct(ExpressionSyntax syntax) =>
        syntax is ChainSyntax { Rest: [({ Text: "*" or "/" }, _), ..] };

    /// <summary>The terms of a sum, through its brackets and without their signs.</summary>
    public static IEnumerable<ExpressionSyntax> Terms(ExpressionSyntax syntax) =>
        IsSum(syntax) || syntax is NegationSyntax ? Operands(syntax).SelectMany(Terms) : [syntax];

    /// <summary>The factors of a product, likewise.</summary>
    public static IEnumerable<Factor> Factors(ExpressionSyntax syntax, bool divides = false) =>
        syntax switch
        {
            NegationSyntax negation => Factors(negation.Operand, divides),
            ChainSyntax chain when IsProduct(chain) => Factors(chain.First, divides)
                .Concat(chain.Rest.SelectMany(next => Factors(next.Operand, divides != (next.Operator.Text == "/")))),
            _ => [new Factor(syntax, divides)],
        };

    public static IEnumerable<List<Factor>> Products(Formula formula) =>
        Nodes(formula.Syntax).Where(IsProduct).Select(product => Factors(product).ToList());

    public static IEnumerable<ExpressionSyntax> Nodes(ExpressionSyntax root)
    {
        var waiting = new Queue<ExpressionSyntax>([root]);
        while (waiting.TryDequeue(out var node))
        {
            yield return node;
            foreach (var operand in Operands(node))
            {
                waiting.Enqueue(operand);
            }
        }
    }

    private static IEnumerable<ExpressionSyntax> Operands(ExpressionSyntax syntax) =>
        syntax switch
        {
            NegationSyntax negation => [negation.Operand],
            ChainSyntax chain => chain.Rest.Select(next => next.Operand).Prepend(chain.First),
            CallSyntax call => call.Arguments,
            VectorSyntax vector => vector.Components,
            ComponentSyntax component => [component.Vector],
            _ => [],
        };
}
