using static Kinematics.Generators.Emission.KernelVariables;

namespace Kinematics.Generators.Emission;

/// <summary>What all kernels of one spec have in common.</summary>
internal sealed class KernelContext(ILanguage language)
{
    private readonly Dictionary<Symbol, Expression> signs = [];

    public NameScope NewScope() => new([.. Names, .. language.ReservedNames]);

    public ILanguage Language => language;

    /// <summary>Takes each sign from one bit of a number, the lowest first.</summary>
    public void Encode(IEnumerable<Expr> symbols, Variable number)
    {
        foreach (var (bit, sign) in symbols.Index())
        {
            signs[sign.Symbol!] = SignOf.Of(number, bit);
        }
    }

    /// <summary>The value of a symbol that is the same for every pose.</summary>
    public Expression Read(Symbol symbol) => signs.GetValueOrDefault(symbol) ?? new Field(Linkage, symbol);
}
