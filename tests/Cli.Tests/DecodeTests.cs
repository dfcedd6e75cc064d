using System.Text;

namespace Tickwire.Tests;

public class DecodeTests
{
    private static readonly string Dictionary = Path.Combine(Repository.Root, "schemas", "fix", "Allocations.xml");
    private static readonly string Ack = Logged("35=P|70=A1|453=2|448=x|452=3|448=y|87=0|9001=z|");

    [Fact]
    public void FieldsArePrintedByNameOrElseByNumber()
    {
        var run = Run.Decode(Ack, "--dictionary", Dictionary);
        Assert.Equal(
            $"""
            line 1: AllocationInstructionAck
              BeginString (8) = FIXT.1.1
              BodyLength (9) = 47
              MsgType (35) = P
              AllocID (70) = A1
              NoPartyIDs (453) = 2
                - PartyID (448) = x
                  PartyRole (452) = 3 (CLIENT_ID)
                - PartyID (448) = y
              AllocStatus (87) = 0 (ACCEPTED)
              9001 = z
              CheckSum (10) = {Ack[^4..^1]}


            """.ReplaceLineEndings("\n"),
            run.Output);
        Assert.Equal(0, run.Code);
    }

    [Fact]
    public void JsonHasGroupsWithADictionaryAndEveryRepeatWithout()
    {
        Assert.Equal("""[{"PartyID":"x","PartyRole":"3"},{"PartyID":"y"}]""", Run.Decode(Ack, "--json", "-d", Dictionary).Objects.Single().GetProperty("NoPartyIDs").GetRawText());
        Assert.Equal("""["x","y"]""", Run.Decode(Ack, "--json").Objects.Single().GetProperty("448").GetRawText());
    }

    [Theory]
    [InlineData("", "\u0001", "")]
    [InlineData("20240315-14:30:05.128 : ", "^A", "")]
    [InlineData("IN <<< (", "^", ") 38 bytes")]
    [InlineData("{\"msg\":\"", "\\u0001", "\"}")]
    [InlineData("# ", " | ", "")]
    [InlineData("", "\u2401", "\t")]
    public void AnyDelimiterPrefixAndSuffixGiveTheSameFields(string prefix, string delimiter, string suffix)
    {
        string whole = prefix + Ack.Replace("|", delimiter) + suffix, unended = prefix + Ack[..^1].Replace("|", delimiter) + suffix;
        Assert.Equal(Clean(2), Outcome(Run.Decode($"{whole}\n{unended}", "--json")));
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("latin1", false, "\n")]
    public void AFileAsPeopleSaveItGivesTheSameResult(string encodingName, bool hasMark, string newLine)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string log = string.Join(newLine, Logged("35=0|58=Zürich|"), "", "# a comment", "  // another", Ack, "");
        var run = Run.Decode(new Trickle([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(log)]));
        Assert.Empty(run.Errors);
        Assert.Contains("  58 = Zürich\n", run.Output, StringComparison.Ordinal);
        Assert.Contains("line 5: MsgType P\n", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ABadLineIsReportedWithItsNumberAndTheRestGoOn()
    {
        string[] lines = [Ack, Ack.Replace("A1", "A2"), "Logon sent", Ack[..40], Ack, Ack.Replace("9=47", "9=4700"), Ack, Ack.Replace("9=47", "9=99999999"), "8=FIX"];
        var run = Run.Decode(string.Join("\r\n", lines), "--json");
        Assert.Equal((1, 3), (run.Code, run.Objects.Count));
        Assert.Equal(["line 2", "line 3", "line 4", "line 6", "line 8", "line 9"], run.Errors.Select(error => error.Split(':')[0]));
        Assert.Contains("CheckSum", run.Errors[0], StringComparison.Ordinal);
        Assert.Contains("limit of 4194304 bytes", run.Errors[4], StringComparison.Ordinal);
        Assert.Equal(Clean(1), Outcome(Run.Decode($"Logon sent\n{Ack}", "--json", "--skip-text")));
    }

    [Fact]
    public void TextThatOnlyMentionsFixIsNoMessage() =>
        Assert.Equal(Clean(1), Outcome(Run.Decode($"# {Ack[..30]}\nLogout 58=FIX session closed\n{Ack} rejected: 58=FIX version wrong", "--json", "--skip-text")));

    [Fact]
    public void AMessageInsideOneWithAWrongCheckSumIsNotPrinted()
    {
        var run = Run.Decode(Logged($"35=n|212={Ack.Length}|213={Ack}|").Replace("35=n", "35=m"));
        Assert.Equal((1, "", 1), (run.Code, run.Output, run.Errors.Length));
    }

    [Fact]
    public void AMessageThatDoesNotFitItsGroupsIsReportedAndStillShown()
    {
        var run = Run.Decode(Logged("35=P|453=3|448=x|448=y|87=0|"), "--json", "-d", Dictionary);
        Assert.Equal("line 1: in AllocationInstructionAck.NoPartyIDs, tag 453 says that there are 3 entries, and there are 2", Assert.Single(run.Errors));
        Assert.Equal((1, 2), (run.Code, run.Objects.Single().GetProperty("PartyID").GetArrayLength()));
    }

    [Fact]
    public void DataMayHoldLinesAndMessagesAndTextMayHoldTheDelimiter()
    {
        string inner = $"<a>\n{Ack}\n</a>", withPipe = Encoding.Latin1.GetString(Fixed.Frame("35=0|58=a/b|"));
        int sum = (withPipe[..^7].Replace('/', '|').Sum(next => next)) % 256;
        var run = Run.Decode($"{Logged($"35=n|212={inner.Length}|213={inner}|")}\n{withPipe[..^4].Replace('/', '|').Replace('\x01', '|')}{sum:D3}|\noops", "--json");
        Assert.Equal(inner.Replace('|', '\x01'), run.Objects[0].GetProperty("213").GetString());
        Assert.Equal("a|b", run.Objects[1].GetProperty("58").GetString());
        Assert.StartsWith("line 5:", Assert.Single(run.Errors), StringComparison.Ordinal);
    }

    [Fact]
    public void TextCannotControlTheTerminal() =>
        Assert.Contains("58 = \\x1B[2J\\x0Aline 9\n", Run.Decode(Logged("35=0|58=\u001b[2J\nline 9|")).Output, StringComparison.Ordinal);

    [Fact]
    public void ALineOfAnyLengthIsNotHeld()
    {
        byte[] log = [.. Enumerable.Repeat((byte)'x', 30_000_000), .. Encoding.ASCII.GetBytes(Ack + Ack)];
        Run run = null;
        Assert.InRange(Allocations.Of(() => run = Run.Decode(new MemoryStream(log), "--json")), 0, 1_000_000);
        Assert.Equal(Clean(2), Outcome(run));
    }

    [Fact]
    public void WhatCannotBeOpenedOrUnderstoodStopsTheRun()
    {
        string broken = Path.GetTempFileName();
        File.WriteAllText(broken, File.ReadAllText(Dictionary).Replace("<field name=\"OrderID\" required", "<field name=\"OrderId\" required"), Encoding.Unicode);
        var run = Run.Decode(Ack, "-d", broken);
        File.Delete(broken);
        Assert.Equal((2, "", $"{broken}(23,8): no field 'OrderId' is defined in <fields>; did you mean 'OrderID'?"), (run.Code, run.Output, Assert.Single(run.Errors)));
        Assert.All(["missing.log", "-d missing.xml", "--max-message-bytes 0", "a b"], (string arguments) => Assert.Equal(2, Run.Decode(Ack, arguments.Split(' ')).Code));
    }

    private static string Logged(string body) => Fixed.Text(Fixed.Frame(body, "FIXT.1.1"));

    private static (int, string, string) Outcome(Run run) => (run.Code, run.Output, string.Concat(run.Errors));

    private static (int, string, string) Clean(int count) =>
        (0, string.Concat(Enumerable.Repeat($$"""{"8":"FIXT.1.1","9":"47","35":"P","70":"A1","453":"2","448":["x","y"],"452":"3","87":"0","9001":"z","10":"{{Ack[^4..^1]}}"}""" + "\n", count)), "");

    /// <summary>Gives one byte at a time, as a pipe may.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
