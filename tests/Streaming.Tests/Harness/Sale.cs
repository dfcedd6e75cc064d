namespace Tickwire.Tests;

[Struct]
public partial record Sale(string Key, long Serial, long Amount);

/// <summary>A key's sum, up to and with one sale.</summary>
[Struct]
public partial record Total(string Key, long Serial, long Sum);
