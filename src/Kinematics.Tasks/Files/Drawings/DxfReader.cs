namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Walks the entities of a DXF file, and the blocks that they insert.</summary>
internal sealed class DxfReader(Drawing drawing)
{
    private const int FrozenFlag = 1;
    private const int ExternalFlag = 4;

    /// <summary>So many tags take about as long to read as one part.</summary>
    private const int TagsOfPart = 64;

    /// <summary>By their codes in $INSUNITS.</summary>
    private static readonly Dictionary<int, DrawingUnit> Units = new()
    {
        [1] = new("in", 25.4),
        [2] = new("ft", 304.8),
        [3] = new("miles", 1_609_344),
        [4] = new("mm", 1),
        [5] = new("cm", 10),
        [6] = new("m", 1000),
        [7] = new("km", 1e6),
        [8] = new("µin", 25.4e-6),
        [9] = new("thou", 0.0254),
        [10] = new("yd", 914.4),
        [11] = new("Å", 1e-7),
        [12] = new("nm", 1e-6),
        [13] = new("µm", 1e-3),
        [14] = new("dm", 100),
        [15] = new("dam", 1e4),
        [16] = new("hm", 1e5),
        [21] = new("US survey ft", 1_200_000.0 / 3937),
        [22] = new("US survey in", 100_000.0 / 3937),
        [23] = new("US survey yd", 3_600_000.0 / 3937),
    };

    private readonly List<DxfRecord> entities = [];
    private readonly Dictionary<string, DxfRecord> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Layer> layers = new(StringComparer.OrdinalIgnoreCase);

    public static Drawing Read(string path, ArraySegment<byte> bytes)
    {
        var drawing = new Drawing(path);
        var reader = new DxfReader(drawing);
        reader.Sort(Records(DxfTags.Of(bytes, drawing)));
        var world = new Context(Affine.Identity, Depth: 0, Blocks: [], Layers: [], IsHidden: false);
        reader.entities.ForEach(entity => reader.Visit(entity, world));
        return drawing;
    }

    private static IEnumerable<DxfRecord> Records(IEnumerable<DxfTag> tags)
    {
        DxfRecord? record = null;
        foreach (var tag in tags)
        {
            if (tag.Code != 0)
            {
                record?.Tags.Add(tag);
                continue;
            }

            if (record is not null)
            {
                yield return record;
            }

            record = new DxfRecord(tag.Value.ToUpperInvariant(), tag.Line);
            if (record.Kind == "EOF")
            {
                break;
            }
        }

        if (record is not null)
        {
            yield return record;
        }
    }

    /// <summary>Files each record with the header, the layers, a block or the entities.</summary>
    private void Sort(IEnumerable<DxfRecord> records)
    {
        DxfRecord? section = null;
        List<DxfRecord>? list = null;
        foreach (var record in records)
        {
            try
            {
                section = record.Kind switch
                {
                    "SECTION" => record,
                    "ENDSEC" => null,
                    _ => section,
                };
                list = Filed(record, list);
            }
            catch (InvalidDataException fault)
            {
                throw drawing.Fault($"The {record.Kind} cannot be read. {fault.Message}", record.Place);
            }
        }

        if (section is not null)
        {
            string name = Drawing.Quoted(section.Name);
            throw drawing.Fault($"The file is cut short: its section {name} has no end. Save it again.", section.Place);
        }
    }

    /// <summary>Gives the list to which the records after this one belong, if they are entities.</summary>
    private List<DxfRecord>? Filed(DxfRecord record, List<DxfRecord>? list)
    {
        switch (record.Kind)
        {
            case "SECTION":
                ReadUnit(record);
                return record.Name == "ENTITIES" ? entities : null;
            case "ENDSEC" or "ENDBLK":
                return null;
            case "BLOCK":
                blocks[record.Name] = record;
                return record.Children;
            case "LAYER":
                bool isFrozen = (record.Flags & FrozenFlag) != 0;
                layers[record.Name] = new Layer(record.Name, isFrozen, IsOff: record.Number(62) < 0);
                break;
            case "VERTEX":
                list?.LastOrDefault()?.Children.Add(record);
                break;
            case not ("SEQEND" or "ATTRIB" or "EOF"):
                list?.Add(record);
                break;
        }

        return list;
    }

    // $MEASUREMENT only chooses the patterns of hatches and lines, and says nothing sure about the unit.
    private void ReadUnit(DxfRecord section)
    {
        if (section.Split(9).Find(variable => variable.Text(9) == "$INSUNITS")?.Whole(70) is { } code and not 0)
        {
            drawing.Unit = Units.GetValueOrDefault(code);
        }
    }

    private Layer LayerOf(DxfRecord entity, Context context)
    {
        // In a block, layer 0 stands for that of the INSERT.
        string name = entity.Text(8) is { Length: > 0 } own ? own : "0";
        name = name == "0" && context.Layers is [var outer, ..] ? outer : name;
        layers.TryAdd(name, new Layer(name, IsFrozen: false, IsOff: false));
        return layers[name];
    }

    private void Visit(DxfRecord entity, Context context)
    {
        drawing.Count(1 + (entity.Tags.Count + entity.Children.Count) / TagsOfPart);
        drawing.CheckDepth(context.Depth, entity.Place);
        var layer = LayerOf(entity, context);
        bool isInvisibleOrOnPaper = entity.Text(60) == "1" || entity.Text(67) == "1";
        bool hidesAll = context.IsHidden || layer.IsFrozen || isInvisibleOrOnPaper;
        var shape = new Shape(entity.Kind, entity.Place)
        {
            Names = entity.Text(5) is { Length: > 0 } handle ? [handle] : [],
            Groups = entity.Kind == "INSERT" ? [entity.Name, .. context.Blocks] : context.Blocks,
            Layers = [layer.Name, .. context.Layers],
            IsHidden = hidesAll || layer.IsOff || layer.Name.Equals("Defpoints", StringComparison.OrdinalIgnoreCase),
        };
        drawing.Attempt(shape, () =>
        {
            if (entity.Kind == "INSERT")
            {
                string[] names = [.. shape.Names, .. shape.Groups];
                Insert(entity, new Context(context.Map, context.Depth + 1, names, shape.Layers, hidesAll));
            }
            else if (DxfCurves.Of(entity, drawing) is { } curve)
            {
                drawing.Add(
                    shape with
                    {
                        Remark = curve.Remark,
                    },
                    curve.Segments,
                    curve.IsClosed,
                    context.Map * curve.Map
                );
            }
            else if (!shape.IsHidden)
            {
                drawing.PassOver(InputLimits.Shortened(entity.Kind, most: 24));
            }
        });
    }

    private void Insert(DxfRecord insert, Context context)
    {
        string name = Drawing.Quoted(insert.Name);
        Drawing.Require(blocks.TryGetValue(insert.Name, out var block), $"The file has no block {name}.");
        Drawing.Require(
            (block.Flags & ExternalFlag) == 0,
            $"The block {name} lies in another file. Bind it to this one."
        );

        var placed = insert.OwnPlane * Affine.Shift(insert.PointOrZero(10)) * Affine.Rotation(insert.Number(50));
        var scaling = Affine.Scaling(insert.Number(41, 1), insert.Number(42, 1), insert.Number(43, 1));
        var sized = scaling * Affine.Shift(-1 * block.PointOrZero(10));

        // It may be an array of copies.
        var (columns, rows) = (Math.Max(1, insert.Whole(70)), Math.Max(1, insert.Whole(71)));
        var (across, up) = (insert.Number(44), insert.Number(45));
        drawing.Count((long)columns * rows);
        for (int k = 0; k < columns * rows; k++)
        {
            var (row, column) = Math.DivRem(k, columns);
            var copy = Affine.Shift(new Point3(column * across, row * up));
            var inner = context with { Map = context.Map * placed * copy * sized };
            block.Children.ForEach(entity => Visit(entity, inner));
        }
    }

    /// <summary>An INSERT on a frozen layer hides its whole block. A layer that is off hides only its own.</summary>
    private sealed record Layer(string Name, bool IsFrozen, bool IsOff);

    /// <summary>What the entities of a block inherit.</summary>
    private sealed record Context(Affine Map, int Depth, string[] Blocks, string[] Layers, bool IsHidden);
}
