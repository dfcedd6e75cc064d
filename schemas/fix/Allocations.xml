<?xml version="1.0" encoding="utf-8"?>
<!-- The part of FIX 5.0 SP2 that the allocation workflow uses. It has its own FIXT.1.1 header, so it needs no transport. -->
<fix type="FIX" major="5" minor="0" servicepack="2">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="ApplVerID" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="PossDupFlag" />
    <field name="SendingTime" required="Y" />
    <field name="OrigSendingTime" />
  </header>

  <trailer>
    <field name="CheckSum" required="Y" />
  </trailer>

  <messages>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" />
      <component name="Parties" />
      <field name="ExecID" required="Y" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="Account" />
      <field name="SettlDate" />
      <component name="Instrument" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" />
      <field name="Price" />
      <field name="Currency" />
      <field name="LastQty" />
      <field name="LastPx" />
      <field name="LastMkt" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" />
      <field name="TradeDate" />
      <field name="TransactTime" />
      <field name="Text" />
      <field name="EncodedTextLen" />
      <field name="EncodedText" />
    </message>

    <message name="AllocationInstruction" msgtype="J" msgcat="app">
      <field name="AllocID" required="Y" />
      <field name="AllocTransType" required="Y" />
      <field name="AllocType" required="Y" />
      <field name="RefAllocID" />
      <field name="AllocCancReplaceReason" />
      <component name="OrdAllocGrp" />
      <field name="Side" required="Y" />
      <component name="Instrument" required="Y" />
      <field name="Quantity" required="Y" />
      <field name="AvgPx" />
      <field name="Currency" />
      <component name="Parties" />
      <field name="TradeDate" required="Y" />
      <field name="TransactTime" />
      <field name="SettlDate" />
      <field name="NetMoney" />
      <field name="Text" />
      <component name="AllocGrp" />
    </message>

    <message name="AllocationInstructionAck" msgtype="P" msgcat="app">
      <field name="AllocID" required="Y" />
      <component name="Parties" />
      <field name="TradeDate" />
      <field name="TransactTime" />
      <field name="AllocStatus" required="Y" />
      <field name="MatchStatus" />
      <field name="Text" />
      <component name="AllocAckGrp" />
    </message>
  </messages>

  <components>
    <component name="Instrument">
      <field name="Symbol" />
      <field name="SecurityID" />
      <field name="SecurityIDSource" />
    </component>

    <component name="Parties">
      <group name="NoPartyIDs">
        <field name="PartyID" />
        <field name="PartyIDSource" />
        <field name="PartyRole" />
      </group>
    </component>

    <component name="NestedParties">
      <group name="NoNestedPartyIDs">
        <field name="NestedPartyID" />
        <field name="NestedPartyIDSource" />
        <field name="NestedPartyRole" />
      </group>
    </component>

    <component name="OrdAllocGrp">
      <group name="NoOrders">
        <field name="ClOrdID" />
        <field name="OrderID" />
      </group>
    </component>

    <component name="AllocGrp">
      <group name="NoAllocs">
        <field name="AllocAccount" />
        <field name="AllocPrice" />
        <field name="AllocQty" />
        <field name="IndividualAllocID" />
        <component name="NestedParties" />
        <field name="AllocNetMoney" />
        <field name="AllocSettlCurrAmt" />
        <field name="AllocSettlCurrency" />
      </group>
    </component>

    <component name="AllocAckGrp">
      <group name="NoAllocs">
        <field name="AllocAccount" />
        <field name="IndividualAllocID" />
        <field name="IndividualAllocRejCode" />
      </group>
    </component>
  </components>

  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="LENGTH" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="22" name="SecurityIDSource" type="STRING">
      <value enum="1" description="CUSIP" />
      <value enum="2" description="SEDOL" />
      <value enum="4" description="ISIN" />
      <value enum="5" description="RIC" />
      <value enum="8" description="EXCHANGE_SYMBOL" />
    </field>
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastQty" type="QTY" />
    <field number="34" name="MsgSeqNum" type="SEQNUM" />
    <field number="35" name="MsgType" type="STRING" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="8" description="REJECTED" />
    </field>
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="53" name="Quantity" type="QTY" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="5" description="SELL_SHORT" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="64" name="SettlDate" type="LOCALMKTDATE" />
    <field number="70" name="AllocID" type="STRING" />
    <field number="71" name="AllocTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="REPLACE" />
      <value enum="2" description="CANCEL" />
    </field>
    <field number="72" name="RefAllocID" type="STRING" />
    <field number="73" name="NoOrders" type="NUMINGROUP" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="78" name="NoAllocs" type="NUMINGROUP" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocQty" type="QTY" />
    <field number="87" name="AllocStatus" type="INT">
      <value enum="0" description="ACCEPTED" />
      <value enum="1" description="BLOCK_LEVEL_REJECT" />
      <value enum="2" description="ACCOUNT_LEVEL_REJECT" />
      <value enum="3" description="RECEIVED" />
    </field>
    <field number="118" name="NetMoney" type="AMT" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="8" description="REJECTED" />
      <value enum="F" description="TRADE" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="154" name="AllocNetMoney" type="AMT" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="366" name="AllocPrice" type="PRICE" />
    <field number="447" name="PartyIDSource" type="CHAR">
      <value enum="B" description="BIC" />
      <value enum="D" description="PROPRIETARY" />
      <value enum="G" description="MIC" />
      <!-- From an extension pack. -->
      <value enum="N" description="LEI" />
    </field>
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT">
      <value enum="1" description="EXECUTING_FIRM" />
      <value enum="3" description="CLIENT_ID" />
    </field>
    <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
    <field number="467" name="IndividualAllocID" type="STRING" />
    <field number="524" name="NestedPartyID" type="STRING" />
    <field number="525" name="NestedPartyIDSource" type="CHAR">
      <value enum="B" description="BIC" />
      <value enum="D" description="PROPRIETARY" />
      <value enum="G" description="MIC" />
      <!-- From an extension pack. -->
      <value enum="N" description="LEI" />
    </field>
    <field number="538" name="NestedPartyRole" type="INT">
      <value enum="1" description="EXECUTING_FIRM" />
      <value enum="3" description="CLIENT_ID" />
    </field>
    <field number="539" name="NoNestedPartyIDs" type="NUMINGROUP" />
    <field number="573" name="MatchStatus" type="CHAR">
      <value enum="0" description="COMPARED" />
      <value enum="1" description="UNCOMPARED" />
      <value enum="2" description="ADVISORY_OR_ALERT" />
      <!-- From an extension pack. -->
      <value enum="3" description="MISMATCHED" />
    </field>
    <field number="626" name="AllocType" type="INT">
      <value enum="1" description="CALCULATED" />
      <value enum="2" description="PRELIMINARY" />
      <value enum="5" description="READY_TO_BOOK" />
      <value enum="7" description="WAREHOUSE" />
    </field>
    <field number="736" name="AllocSettlCurrency" type="CURRENCY" />
    <field number="737" name="AllocSettlCurrAmt" type="AMT" />
    <field number="776" name="IndividualAllocRejCode" type="INT">
      <value enum="0" description="UNKNOWN_ACCOUNT" />
      <value enum="1" description="INCORRECT_QUANTITY" />
      <value enum="2" description="INCORRECT_AVERAGE_PRICE" />
      <value enum="4" description="COMMISSION_DIFFERENCE" />
    </field>
    <field number="796" name="AllocCancReplaceReason" type="INT">
      <value enum="1" description="ORIGINAL_DETAILS_WRONG" />
      <value enum="2" description="ORDER_CHANGED" />
      <value enum="99" description="OTHER" />
    </field>
    <field number="1128" name="ApplVerID" type="STRING">
      <value enum="9" description="FIX50SP2" />
    </field>
  </fields>
</fix>
