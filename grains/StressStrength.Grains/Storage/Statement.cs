using System.Data.Common;
using System.Runtime.CompilerServices;
using System.Text;

namespace StressStrength.Grains.Storage;

/// <summary>
/// SQL, written as an interpolated string. Every hole is a parameter unless it holds SQL itself, so users' text stays
/// text by type.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Statement
{
    private readonly List<(string Text, bool IsValue, object? Value)> pieces;

    public Statement(int literalLength, int formattedCount) =>
        pieces = new((2 * formattedCount) + Math.Sign(literalLength));

    /// <summary>For where the compiler would otherwise make a string.</summary>
    public static Statement Of(Statement statement) => statement;

    /// <summary>SQL of this program's own, such as a script or a column's name.</summary>
    public static Statement Raw(string sql)
    {
        var statement = new Statement(sql.Length, 0);
        statement.AppendLiteral(sql);
        return statement;
    }

    public static Statement Join(string separator, IEnumerable<Statement> statements)
    {
        var joined = new Statement(0, 0);
        foreach (var (i, statement) in statements.Index())
        {
            joined.AppendLiteral(i == 0 ? "" : separator);
            joined.AppendFormatted(statement);
        }

        return joined;
    }

    public void AppendLiteral(string literal) => pieces.Add((literal, false, null));

    public void AppendFormatted(Statement inner) => pieces.AddRange(inner.pieces);

    public void AppendFormatted<T>(T value) => pieces.Add(("", true, value));

    public DbCommand On(DbConnection connection, DbTransaction? transaction)
    {
        DbCommand command = connection.CreateCommand();
        var text = new StringBuilder();
        foreach (var (literal, isValue, value) in pieces)
        {
            text.Append(literal);
            if (isValue)
            {
                DbParameter parameter = command.CreateParameter();
                parameter.ParameterName = $"@p{command.Parameters.Count}";
                parameter.Value = value is string words ? Storable(words) : value ?? DBNull.Value;
                command.Parameters.Add(parameter);
                text.Append(parameter.ParameterName);
            }
        }

        (command.CommandText, command.Transaction) = (text.ToString(), transaction);
        return command;
    }

    /// <summary>PostgreSQL's text holds neither a zero nor half of a surrogate pair.</summary>
    private static string Storable(string text) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');
}
