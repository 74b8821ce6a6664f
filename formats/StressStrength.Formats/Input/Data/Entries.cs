using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>A sample's rows, cut down to the columns that it uses. The value is the first cell of each.</summary>
internal sealed class Entries : List<Row>
{
    public IEnumerable<Cell> Values => this.Select(row => row[0]);
}
